using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>One point of a problem's sweep, before it is given its dimensions.</summary>
/// <param name="Draft">The settings and the label.</param>
/// <param name="Definition">The texts of a typed problem.</param>
/// <param name="Dimensions">The problem's own dimensions, where it has them.</param>
/// <param name="Starts">The problem's own starts, where it has them.</param>
internal sealed record ProblemDraft(Draft Draft, FormulaDefinition? Definition, DimensionList? Dimensions, StartRule? Starts);

/// <summary>Reads the entries under <c>problems</c>: names, tags and formulas.</summary>
internal sealed class ProblemReader(Registry registry, EntryReader entries, StartsReader starts, Mistakes mistakes)
{
    public List<ProblemDraft> Read(Node node) => entries.Gather(node, item =>
        entries.Open(item, Keys.Problems.Name, ComponentKind.Problem) is { } fields ? Read(fields) : []);

    private IEnumerable<ProblemDraft> Read(Fields fields)
    {
        var ownDimensions = fields[Keys.Dimensions] is { } dimensions ? DimensionList.Read(dimensions, mistakes) : null;
        var ownStarts = fields[Keys.Starts] is { } points ? starts.Read(points) : null;
        if (fields[Keys.Formula] is null)
        {
            return Heads(fields)
                .SelectMany(head => entries.Expand(head, fields, [.. Keys.OfProblem, Keys.Tag]))
                .Select(draft => new ProblemDraft(draft, null, ownDimensions, ownStarts));
        }

        var typed = new FormulaReader(fields, mistakes);
        return entries.Heads(fields, Keys.Formula, typed.Read)
            .SelectMany(head => entries.Expand(head, fields, [.. Keys.OfProblem, .. Keys.OfFormula], typed.Parameters))
            .Select(draft => new ProblemDraft(draft, typed.DefinitionOf(draft.Settings.Component), ownDimensions, ownStarts));
    }

    private List<Draft> Heads(Fields fields) => fields.OneOf(Keys.Name, Keys.Tag) switch
    {
        null => entries.Nameless(fields, ComponentKind.Problem, Keys.Name, Keys.Tag, Keys.Formula),
        var key when key == Keys.Tag => entries.Heads(fields, key, Tagged),
        var key => entries.Heads(fields, key, name => entries.Named(name, ComponentKind.Problem)),
    };

    private List<Draft> Tagged(Scalar tag)
    {
        var problems = registry.All(ComponentKind.Problem).Cast<ProblemComponent>().ToList();
        var tagged = problems.FindAll(problem => problem.Tags.Any(known => Names.Fold(known) == Names.Fold(tag.Text)));
        if (tagged.Count == 0)
        {
            string[] tags = [.. problems.SelectMany(problem => problem.Tags).Distinct().Order(StringComparer.Ordinal)];
            var hint = Mistakes.Suggestion(tag.Text, tags) ?? $"; the tags are {string.Join(", ", tags)}";
            mistakes.Add(tag.Place, $"no problem has the tag {tag.Description}{hint}");
        }

        return [.. tagged.Select(problem => new Draft(problem.Defaults, problem.Name, tag.Place))];
    }
}
