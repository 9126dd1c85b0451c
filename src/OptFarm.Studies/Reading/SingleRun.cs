using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>
/// One run, as the options of <c>optfarm solve</c> give it. It is read as a study, so that all is spelled alike.
/// </summary>
internal sealed record SingleRun
{
    public const string UsualMethod = "lbfgs";

    public string? Problem { get; init; }

    public string? Formula { get; init; }

    public string? Dimension { get; init; }

    /// <summary>Coordinates, parted by commas or spaces. Without them the run takes the first standard or random start.</summary>
    public string? Start { get; init; }

    public string? Method { get; init; }

    public string? Stop { get; init; }

    /// <summary>A study of one cell, whose first start is the run.</summary>
    public Study Read(IPlugin[] plugins)
    {
        var mistakes = new Mistakes();
        var problem = Formula is null ? Yaml("--problem", Problem ?? "", mistakes) : Word("--formula", Formula);
        List<Entry> own = problem is Mapping mapping
            ? [.. mapping.Entries]
            : [Entry(Formula is null ? Keys.Name : Keys.Formula, problem)];
        if (Dimension is not null)
        {
            own.Add(Entry(Keys.Dimensions, Word("--n", Dimension)));
        }

        if (Start is not null)
        {
            var point = Point(Start);
            own.Add(Entry(Keys.Starts, new Mapping(point.Place, [Entry(Keys.Points, point)])));
        }

        var method = Yaml("--method", Method ?? UsualMethod, mistakes);
        var stop = Stop is null ? new Mapping(problem.Place, []) : Yaml("--stop", Stop, mistakes);
        var root = new Mapping(
            problem.Place,
            [Entry(Keys.Problems, new Mapping(problem.Place, own)), Entry(Keys.Methods, method), Entry(Keys.Stop, stop)]);
        var starts = new StartRule.Standard(problem.Place, StartRule.Default with { Count = 1 });
        var study = new StudyReader(Plugins.Registry(plugins), mistakes) { DefaultStarts = starts }.Read(root);
        if (study.Plan is { CellCount: > 1 } plan)
        {
            var swept = plan.Instances.Count > 1 ? problem : plan.Methods.Count > 1 ? method : stop;
            throw mistakes.Fatal(
                swept.Place, $"solve makes one run, and this sweep has {plan.CellCount}; put it in a study file");
        }

        var instance = study.Plan.Instances[0];
        return Dimension is not null && instance.Component.Dimensions.IsFixed && NumberText.Parse(Dimension) != instance.N
            ? throw mistakes.Fatal(Word("--n", Dimension).Place, $"{instance.Label} exists only at n = {instance.N}")
            : study;
    }

    private static Entry Entry(Option key, Node value) => new(new(value.Place, key.Name), value);

    private static Scalar Word(string option, string text)
    {
        var source = new Source(option, text);
        return new(source.At(0), source.Text);
    }

    /// <summary>A bare name skips the YAML parser, whose compilation would be much of a small solve's time.</summary>
    private static Node Yaml(string option, string text, Mistakes mistakes) =>
        text.All(letter => char.IsLetterOrDigit(letter) || letter == '-')
        ? Word(option, text)
        : YamlReader.Read(new(option, text), mistakes);

    private static Sequence Point(string text)
    {
        var source = new Source("--x0", text);
        var inner = source.Text.Trim() is ['[' or '(', .., ']' or ')'] bracketed ? bracketed[1..^1] : source.Text;
        var offset = source.Text.IndexOf(inner, StringComparison.Ordinal);
        var coordinates = new List<Node>();
        var separator = inner.Contains(',', StringComparison.Ordinal) ? ',' : ' ';
        foreach (var part in inner.Split(separator))
        {
            if (separator == ',' || part != "")
            {
                coordinates.Add(new Scalar(source.At(offset + part.Length - part.TrimStart().Length), part.Trim()));
            }

            offset += part.Length + 1;
        }

        return new(source.At(0), StrayCommas.Rejoin(coordinates));
    }
}
