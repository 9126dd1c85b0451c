using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>Reads which component an entry names. The result is a head: a draft with none of the entry's options yet.</summary>
internal sealed class HeadReader(Registry registry, Mistakes mistakes)
{
    private static Option Rule => StopComponent.Rule;

    /// <summary>An entry with no name takes the fallback, where there is one.</summary>
    public List<Draft> Read(Fields fields, ComponentKind kind, Component? fallback = null)
    {
        if (kind == ComponentKind.Stop)
        {
            return fields.OneOf(Rule, Keys.Name) is { } key
                ? [.. Each(fields, key, Stop).Select(head => head with { NamedBy = Rule })]
                : [new(StopComponent.Instance.Defaults, (string)Rule.Default!, fields.Place)];
        }

        if (kind == ComponentKind.Beta && fields[Keys.Formula] is not null)
        {
            if (fields[Keys.Name] is Scalar name && Names.Fold(name.Text) != Keys.Formula.Name)
            {
                fields.OneOf(Keys.Formula, Keys.Name);
            }

            return Each(fields, Keys.Formula, Beta);
        }

        if (kind == ComponentKind.Problem && fields.OneOf(Keys.Name, Keys.Tag) == Keys.Tag)
        {
            return Each(fields, Keys.Tag, Tagged);
        }

        return fields[Keys.Name] is not null ? Each(fields, Keys.Name, name => Named(name, kind))
            : fallback is not null ? [new(fallback.Defaults, fallback.Name, fields.Place)]
            : Nameless(fields, kind);
    }

    /// <summary>The heads that <paramref name="find"/> makes of a key's value, which may be a list too.</summary>
    public List<Draft> Each(Fields fields, Option key, Func<Scalar, IEnumerable<Draft>> find)
    {
        var node = fields[key]!;
        var isSeveral = node is Sequence || key == Keys.Tag;
        return Sweep.Gather(node, mistakes, item => mistakes.Text(item, key) is null
            ? []
            : find((Scalar)item).Select(head => head with { NamedBy = key, IsOneOfSeveral = isSeveral }));
    }

    private IEnumerable<Draft> Named(Scalar name, ComponentKind kind)
    {
        if (registry.Find(kind, name.Text) is not { } settings)
        {
            mistakes.Add(name.Place, $"unknown {kind.Noun()} {name.Description}{Hints.ForName(name, kind, registry)}");
            return [];
        }

        // An alias that presets an option says more than the component's own name, so labels keep it.
        var alias = settings.Component.Aliases.FirstOrDefault(
            alias => alias.Option is not null && Names.Fold(alias.Name) == Names.Fold(name.Text));
        return [new(settings, alias?.Name ?? settings.Component.Name, name.Place)];
    }

    private IEnumerable<Draft> Tagged(Scalar tag)
    {
        var problems = registry.All(ComponentKind.Problem).Cast<ProblemComponent>().ToList();
        var tagged = problems.FindAll(problem => problem.Tags.Any(known => Names.Fold(known) == Names.Fold(tag.Text)));
        if (tagged.Count == 0)
        {
            string[] tags = [.. problems.SelectMany(problem => problem.Tags).Distinct().Order(StringComparer.Ordinal)];
            var hint = Hints.Nearest(tag.Text, tags) ?? $"; the tags are {string.Join(", ", tags)}";
            mistakes.Add(tag.Place, $"no problem has the tag {tag.Description}{hint}");
        }

        return tagged.Select(problem => new Draft(problem.Defaults, problem.Name, tag.Place));
    }

    private IEnumerable<Draft> Stop(Scalar rule)
    {
        if (NumberText.Parse(rule.Text) is not null)
        {
            mistakes.Expected(rule, Rule.Name, Rule.Accepts, $"; write {{{StopComponent.Tolerance.Name}: {rule.Text}}}");
            return [];
        }

        return mistakes.Text(rule, Rule) is { } word
            ? [new(StopComponent.Instance.Defaults.With(Rule, word), word, rule.Place)]
            : [];
    }

    private IEnumerable<Draft> Beta(Scalar formula)
    {
        try
        {
            var text = BetaFormula.Check(new(formula.Text, formula));
            var settings = BetaFormula.Component.Defaults.With(BetaFormula.Formula, text);
            return [new(settings, Printable.Abbreviate(text), formula.Place)];
        }
        catch (FormulaException error)
        {
            mistakes.Add(error, formula.Place);
            return [];
        }
    }

    private List<Draft> Nameless(Fields fields, ComponentKind kind)
    {
        string[] keys = kind == ComponentKind.Problem ? [Keys.Name.Name, Keys.Tag.Name, Keys.Formula.Name] : [Keys.Name.Name];
        string? Hint(Scalar key) =>
            registry.Find(kind, key.Text) is not null ? $"; write {{name: {key.Text}, …}}"
            : Hints.ForKey(key.Text, keys) is { } hint ? $", and has the unknown key {key.Description}{hint}"
            : null;

        var hint = fields.Entries.Select(entry => Hint(entry.Key)).FirstOrDefault(hint => hint is not null)
            ?? (fields.Place.FollowsDash ? "; if these keys belong to the entry above, remove the dash" : "");
        mistakes.Add(fields.Place, $"this {kind.Noun()} needs {string.Join(" or ", keys.Select(key => $"'{key}'"))}{hint}");
        return [];
    }
}
