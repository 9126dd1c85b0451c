using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>Reads an entry of any kind, a name or a mapping of options, into the points of its sweep.</summary>
internal sealed class EntryReader(Registry registry, Mistakes mistakes)
{
    public HeadReader Heads { get; } = new(registry, mistakes);

    /// <summary>
    /// The drafts of an entry, or of a list of entries. One with no name takes the fallback, where there is one.
    /// </summary>
    public List<Draft> Read(Node node, string key, ComponentKind kind, Component? fallback = null) =>
        Sweep.Gather(node, mistakes, item => Open(item, key, kind) is { } fields
            ? Heads.Read(fields, kind, fallback).SelectMany(head => Expand(head, fields, []))
            : []);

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

    /// <summary>Expands an entry whose keys may be its name, its label, the head's options and some others.</summary>
    public List<Draft> Expand(Draft head, Fields fields, Option[] otherKeys)
    {
        var component = head.Settings.Component;
        var owner = component.Kind == ComponentKind.Stop ? Keys.Stop.Name : $"the {component.Kind.Noun()} {component.Name}";
        fields.Allow([.. Keys.OfEntry, .. component.Options, .. otherKeys], owner, key => Belongs(key, component));
        return Expand(head, fields, option => fields[option]);
    }

    /// <summary>The product of the values that are given for a head's options.</summary>
    public List<Draft> Expand(Draft head, Fields fields, Func<Option, Node?> given)
    {
        List<Draft> drafts = [Labelled(head, fields)];
        foreach (var option in head.Settings.Component.Options.Where(option => option.Name != head.NamedBy.Name))
        {
            if (given(option) is { } node)
            {
                var choices = Choices(head, option, node);
                Sweep.RefuseMany((long)drafts.Count * choices.Count, node.Place, mistakes);
                drafts = [.. drafts.SelectMany(draft => choices.Select(choose => choose(draft)))];
            }
        }

        return drafts;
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
            NoticeTightComma(node, option);
            return Sweep.Gather<Func<Draft, Draft>>(node, mistakes, item =>
                mistakes.Value(item, option) is { } value && Agrees(head, option, value, item.Place)
                    ? [draft => draft.With(option, value, item.Place, isSwept)]
                    : []);
        }

        var usual = (head.Settings.Complete()[option] as Settings)?.Component;
        return [.. Read(node, option.Name, kind, usual)
            .Where(nested => Agrees(head, option, nested.Settings, nested.Place))
            .Select<Draft, Func<Draft, Draft>>(nested => draft => draft.With(option, nested, isSwept))];
    }

    /// <summary>[1,5] is a sound sweep, but may be meant as 1.5.</summary>
    private void NoticeTightComma(Node node, Option option)
    {
        if (option.Numbers is { IsWhole: false } && node is Sequence { Items: [Scalar { Text.Length: 1 } whole, Scalar fraction] }
            && StrayCommas.IsSplitNumber(whole, fraction))
        {
            mistakes.Notice(
                $"{node.Place.Source.Name}:{node.Place.Line}: '{option.Name}' is swept over {whole.Text} and {fraction.Text}; "
                + $"for one number write {whole.Text}.{fraction.Text}");
        }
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

    /// <summary>Where a key that a component does not have would be right.</summary>
    private string? Belongs(string key, Component owner) => owner.Kind switch
    {
        ComponentKind.Problem => Hints.Under(Keys.Formula, Keys.OfFormula, key) is null ? null : "; only a formula takes it",
        ComponentKind.Direction => Hints.Under(Keys.Stop, StopComponent.Instance.Options, key) ?? owner.Options
            .Where(option => option.Nested is not null)
            .Select(option => Hints.Under(option, registry.All(option.Nested!.Value).SelectMany(inner => inner.Options), key))
            .FirstOrDefault(hint => hint is not null),
        _ => null,
    };
}
