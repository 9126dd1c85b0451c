using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>Turns the nodes of a study into its plan, or throws a <see cref="StudyException"/> with every mistake.</summary>
internal sealed class StudyReader(Registry registry, Mistakes mistakes)
{
    private readonly EntryReader entries = new(registry, mistakes);

    /// <summary>The name of a study that gives none.</summary>
    public string DefaultName { get; init; } = "study";

    /// <summary>What paths are relative to.</summary>
    public string Directory { get; init; } = "";

    public StartRule DefaultStarts { get; init; } = StartRule.Default;

    /// <summary>Whether to refuse runs that cannot be made. A study that has been stored has passed that already.</summary>
    public bool ChecksRuns { get; init; } = true;

    public Study Read(Node root)
    {
        var fields = Open(root);
        var given = fields[Keys.StudyName] is { } text ? mistakes.Text(text, Keys.StudyName) : null;
        var name = DirectoryName.Of(given ?? DefaultName, mistakes);
        var seed = fields[Keys.Seed] is { } number ? ReadSeed(number) : 0;
        var methods = Variants(Required(fields, Keys.Methods), Keys.Methods, ComponentKind.Direction);
        var stops = Variants(fields[Keys.Stop] ?? new Mapping(root.Place, []), Keys.Stop, ComponentKind.Stop);
        var problems = Problems(fields, seed, Math.Max(1, (long)methods.Count * stops.Count));
        var instances = problems.SelectMany(problem => problem.Instances).ToList();
        if (instances.Sum(instance => (double)instance.Starts.Count) * methods.Count * stops.Count > Limits.Runs)
        {
            throw mistakes.Fatal(
                (fields[Keys.Starts] ?? root).Place,
                $"the study has more than the limit of {Printable.Count(Limits.Runs, "run")}");
        }

        if (ChecksRuns)
        {
            new CombinationCheck(methods, stops, mistakes).Check(problems.SelectMany(new ProblemCheck(mistakes).Sound));
        }

        mistakes.ThrowIfAny();
        return new(name, seed, problems, new(instances, methods, stops), mistakes.Notices);
    }

    private Fields Open(Node root)
    {
        if (root is not Mapping mapping)
        {
            var found = root is Scalar { IsEmpty: true }
                ? "the study is empty"
                : $"a study is a mapping of keys, not {root.Description}";
            throw mistakes.Fatal(root.Place, $"{found}; optfarm init writes one to start from");
        }

        var read = mapping.Entries.Where(
            entry => !entry.Key.Text.StartsWith(Keys.AnchorPrefix, StringComparison.OrdinalIgnoreCase));
        var fields = new Fields(new(root.Place, [.. read]), mistakes);
        fields.Allow(Keys.OfStudy, "the study", key =>
            Hints.Under(Keys.Stop, StopComponent.Instance.Options, key) ?? Hints.Under(Keys.Starts, Keys.OfStarts, key));
        return fields;
    }

    private Node? Required(Fields fields, Option key)
    {
        // A misspelled key has been reported as such.
        if (fields[key] is null && fields.Entries.All(entry => Hints.ForKey(entry.Key.Text, [key.Name]) is null))
        {
            mistakes.Add(fields.Place, $"the study needs '{key.Name}': {key.Help}");
        }

        return fields[key];
    }

    private long ReadSeed(Node node)
    {
        if (node is Scalar scalar && NumberText.ParseExactly(scalar.Text) is { } seed
            && !NumberText.MayGroupThousands(scalar.Text))
        {
            return seed;
        }

        mistakes.Expected(node, Keys.Seed.Name, "one whole number of up to 64 bits");
        return 0;
    }

    private List<Variant> Variants(Node? node, Option key, ComponentKind kind)
    {
        var labels = new Dictionary<string, Place>();
        return node is null
            ? []
            : [.. entries.Read(node, key.Name, kind).Select(draft => Finish(draft, labels)).OfType<Variant>()];
    }

    private List<ResolvedProblem> Problems(Fields fields, long seed, long cellsPerInstance)
    {
        var startsReader = new StartsReader(Directory, mistakes);
        var dimensions = fields[Keys.Dimensions] is { } asked ? DimensionList.Read(asked, mistakes) : null;
        var starts = fields[Keys.Starts] is { } given ? startsReader.Read(given) : DefaultStarts;
        var maker = new InstanceMaker(seed, dimensions, starts, mistakes);
        var drafts = Required(fields, Keys.Problems) is { } node
            ? new ProblemReader(entries, startsReader, mistakes).Read(node)
            : [];

        // A tag leaves out a problem that the study names by itself, or that an earlier tag brought.
        var taken = drafts.Where(problem => problem.Draft.NamedBy != Keys.Tag)
            .Select(problem => problem.Draft.Label.Text)
            .ToHashSet();
        var labels = new Dictionary<string, Place>();
        var problems = new List<ResolvedProblem>();
        var cells = 0L;
        foreach (var problem in drafts.Where(problem => problem.Draft.NamedBy != Keys.Tag || taken.Add(problem.Draft.Label.Text)))
        {
            if (Finish(problem.Draft, labels) is { } variant)
            {
                problems.Add(maker.Resolve(problem, variant));
                cells += problems[^1].Instances.Count * cellsPerInstance;
            }

            if (cells > Limits.Cells)
            {
                var limit = Printable.Count(Limits.Cells, "combination");
                throw mistakes.Fatal(
                    problem.Draft.Place, $"problems, dimensions, methods and stops make more than the limit of {limit}");
            }
        }

        return problems;
    }

    private Variant? Finish(Draft draft, Dictionary<string, Place> labels)
    {
        if (draft.Finish(mistakes) is not { } variant)
        {
            return null;
        }

        if (!labels.TryAdd(variant.Label.Text, draft.Place))
        {
            var first = labels[variant.Label.Text];
            mistakes.Add(draft.Place, ReferenceEquals(first, draft.Place) && draft.Swept.Count > 0
                ? $"the sweep has '{variant.Label}' twice"
                : $"the entry on line {first.Line} has the label '{variant.Label}' too; give one of them another 'label'");
            return null;
        }

        return variant;
    }
}
