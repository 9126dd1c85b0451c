using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>Reads an entry of any kind, a name or a mapping of options, into the points of its sweep.</summary>
internal sealed class EntryReader(Registry registry, Mistakes mistakes)
{
    private static Option Rule => StopComponent.Rule;

    public static string[] NamesOf(Component component) => [component.Name, .. component.Aliases.Select(alias => alias.Name)];

    /// <summary>
    /// The drafts of an entry, or of a list of entries. One with no name takes the fallback, where there is one.
    /// </summary>
    public List<Draft> Read(Node node, string key, ComponentKind kind, Component? fallback = null) => Gather(node, item =>
        Open(item, key, kind) is { } fields
            ? Heads(fields, kind, fallback).SelectMany(head => Expand(head, fields, []))
            : []);

    /// <summary>Joins what each item of a list gives, within the limit.</summary>
    public List<T> Gather<T>(Node node, Func<Node, IEnumerable<T>> read)
    {
        var all = new List<T>();
        foreach (var item in node.Leaves)
        {
            all.AddRange(read(item).Take(Limits.Variants + 1));
            RefuseMany(all.Count, item.Place);
        }

        return all;
    }

    /// <summary>An entry's keys. A bare name is short for {name: …}.</summary>
    public Fields? Open(Node item, string key, ComponentKind kind)
    {
        switch (item)
        {
            case Mapping mapping:
                return new(mapping, mistakes);
            case Scalar { IsEmpty: false }:
                return new(new(item.Place, [new(new(item.Place, Keys.Name.Name), item)]), mistakes);
            default:
                mistakes.Expected(item, key, $"a {kind.Noun()} or a list of them");
                return null;
        }
    }

    /// <summary>Reads the value of the key that names an entry's component, which may be a list too.</summary>
    public List<Draft> Heads(Fields fields, Option key, Func<Scalar, IEnumerable<Draft>> find) => Gather(fields[key]!, item =>
    {
        if (item is Scalar { IsEmpty: false } name)
        {
            var isSeveral = fields[key] is Sequence || key == Keys.Tag;
            return find(name).Select(head => head with { NamedBy = key, IsOneOfSeveral = isSeveral });
        }

        mistakes.Expected(item, key.Name, key.Accepts);
        return [];
    });

    public IEnumerable<Draft> Named(Scalar name, ComponentKind kind)
    {
        if (registry.Find(kind, name.Text) is { } settings)
        {
            // An alias that presets an option says more than the component's own name, so labels keep it.
            var alias = settings.Component.Aliases.FirstOrDefault(
                alias => alias.Option is not null && Names.Fold(alias.Name) == Names.Fold(name.Text));
            return [new(settings, alias?.Name ?? settings.Component.Name, name.Place)];
        }

        var known = registry.All(kind).SelectMany(NamesOf);
        var hint = name.Text.Contains(',', StringComparison.Ordinal)
            ? "; write several as a list, [a, b]"
            : Mistakes.Suggestion(name.Text, known) ?? "; optfarm list shows all, and a plug-in's need --plugin";
        mistakes.Add(name.Place, $"unknown {kind.Noun()} {name.Description}{hint}");
        return [];
    }

    /// <summary>The product of the values given for a head's options.</summary>
    /// <param name="head">The component.</param>
    /// <param name="fields">The entry.</param>
    /// <param name="otherKeys">The keys that the entry may have besides its name, label and options.</param>
    /// <param name="parameters">A formula's options, which stand apart from the entry's keys.</param>
    public List<Draft> Expand(Draft head, Fields fields, Option[] otherKeys, IReadOnlyDictionary<Option, Node>? parameters = null)
    {
        var component = head.Settings.Component;
        var keyed = component.Options.Where(option => parameters?.ContainsKey(option) != true);
        var owner = head.NamedBy == Keys.Formula ? $"a {component.Kind.Noun()} with a formula"
            : component.Kind == ComponentKind.Stop ? "stop"
            : $"the {component.Kind.Noun()} {component.Name}";
        fields.Allow([.. Keys.OfEntry, .. keyed, .. otherKeys], owner, key => Belongs(key, component));

        List<Draft> drafts = [Labelled(head, fields)];
        foreach (var option in component.Options.Where(option => option.Name != head.NamedBy.Name))
        {
            if ((parameters?.GetValueOrDefault(option) ?? fields[option]) is { } node)
            {
                var choices = Choices(head, option, node);
                RefuseMany((long)drafts.Count * choices.Count, node.Place);
                drafts = [.. drafts.SelectMany(draft => choices.Select(choose => choose(draft)))];
            }
        }

        return drafts;
    }

    /// <summary>Adds that an entry names nothing.</summary>
    public List<Draft> Nameless(Fields fields, ComponentKind kind, params Option[] keys)
    {
        var hint = fields.Entries.Select(entry => registry.Find(kind, entry.Key.Text) is not null
                ? $"; write {{name: {entry.Key.Text}, …}}"
                : Mistakes.Suggestion(entry.Key.Text, keys.Select(key => key.Name)) is { } near
                    ? $", and has the unknown key {entry.Key.Description}{near}"
                    : null)
            .FirstOrDefault(hint => hint is not null);
        mistakes.Add(fields.Place, $"this {kind.Noun()} needs {string.Join(" or ", keys.Select(key => $"'{key.Name}'"))}{hint}");
        return [];
    }

    private List<Draft> Heads(Fields fields, ComponentKind kind, Component? fallback)
    {
        if (kind == ComponentKind.Stop)
        {
            return fields.OneOf(Rule, Keys.Name) is { } key
                ? [.. Heads(fields, key, Stop).Select(head => head with { NamedBy = Rule })]
                : [new(StopComponent.Instance.Defaults, (string)Rule.Default!, fields.Place)];
        }

        if (kind == ComponentKind.Beta && fields[Keys.Formula] is not null)
        {
            if (fields[Keys.Name] is Scalar name && Names.Fold(name.Text) != Keys.Formula.Name)
            {
                fields.OneOf(Keys.Formula, Keys.Name);
            }

            return Heads(fields, Keys.Formula, Beta);
        }

        return fields[Keys.Name] is not null ? Heads(fields, Keys.Name, name => Named(name, kind))
            : fallback is not null ? [new(fallback.Defaults, fallback.Name, fields.Place)]
            : Nameless(fields, kind, Keys.Name);
    }

    private IEnumerable<Draft> Stop(Scalar rule) =>
        mistakes.Text(rule, Rule) is { } word ? [new(StopComponent.Instance.Defaults.With(Rule, word), word, rule.Place)] : [];

    private IEnumerable<Draft> Beta(Scalar formula)
    {
        var beta = registry.Find(ComponentKind.Beta, Keys.Formula.Name)!;
        var option = beta.Component.Options.First(option => option.Name == Keys.Formula.Name);
        try
        {
            var text = BetaFormula.Check(new(formula.Text, formula));
            return [new(beta.With(option, text), Printable.Abbreviate(text), formula.Place)];
        }
        catch (FormulaException error)
        {
            mistakes.Add(error, formula.Place);
            return [];
        }
    }

    private Draft Labelled(Draft head, Fields fields)
    {
        // A formula has no name of its own, so a name beside it can only be meant as its label.
        var isTyped = head.NamedBy == Keys.Formula && head.Settings.Component.Kind == ComponentKind.Problem;
        var node = fields[Keys.Label] ?? (isTyped ? fields[Keys.Name] : null);
        if (node is null || mistakes.Text(node, Keys.Label) is not { } label)
        {
            return head;
        }

        var key = head.NamedBy == Keys.Tag ? Keys.Name : head.NamedBy;
        return head with { Name = label, IsLabelled = true, Swept = head.IsOneOfSeveral ? [new(key.Name, head.Name, null)] : [] };
    }

    /// <summary>For each value of an option, what sets it on a draft.</summary>
    private List<Func<Draft, Draft>> Choices(Draft head, Option option, Node node)
    {
        var isSwept = node is Sequence;
        if (option.Nested is not { } kind)
        {
            return Gather<Func<Draft, Draft>>(node, item =>
                mistakes.Value(item, option) is { } value && Agrees(head, option, value, item.Place)
                    ? [draft => draft.With(option, value, item.Place, isSwept)]
                    : []);
        }

        var usual = (head.Settings.Complete()[option] as Settings)?.Component;
        return [.. Read(node, option.Name, kind, usual)
            .Where(nested => Agrees(head, option, nested.Settings, nested.Place))
            .Select<Draft, Func<Draft, Draft>>(nested => draft => draft.With(option, nested, isSwept))];
    }

    /// <summary>Whether a value agrees with what an alias presets: bfgs with the update dfp would bear a false label.</summary>
    private bool Agrees(Draft head, Option option, object value, Place place)
    {
        static object? Gist(object? value) => (value as Settings)?.Component ?? value;

        var agrees = !head.Settings.IsSet(option) || Equals(Gist(value), Gist(head.Settings[option]));
        if (!agrees)
        {
            mistakes.Add(
                place, $"{head.Name} has its '{option.Name}' already; to choose one, name {head.Settings.Component.Name}");
        }

        return agrees;
    }

    /// <summary>Where a key that a method does not have would be right.</summary>
    private string? Belongs(string key, Component owner)
    {
        bool Has(Component component) => component.Options.Any(option => Names.Fold(option.Name) == Names.Fold(key));

        if (owner.Kind == ComponentKind.Direction && Has(StopComponent.Instance))
        {
            return "; it belongs under 'stop'";
        }

        var inner = owner.Options.FirstOrDefault(option => option.Nested is { } kind && registry.All(kind).Any(Has));
        return inner is null ? null : $"; it belongs under '{inner.Name}'";
    }

    private void RefuseMany(long count, Place place)
    {
        if (count > Limits.Variants)
        {
            throw mistakes.Fatal(
                place, $"the sweeps make more than the limit of {Printable.Count(Limits.Variants, "combination")}");
        }
    }
}
