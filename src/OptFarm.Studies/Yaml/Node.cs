namespace OptFarm.Studies;

/// <summary>A YAML value and where it was written. An alias is the very node that its anchor marks.</summary>
internal abstract class Node(Place place)
{
    public Place Place => place;

    /// <summary>How many values the node stands for, once aliases are expanded.</summary>
    public virtual long Size => 1;

    /// <summary>How many lists and mappings enclose its deepest value, once aliases are expanded.</summary>
    public virtual int Depth => 0;

    /// <summary>The node as a message calls it.</summary>
    public abstract string Description { get; }

    /// <summary>The items of a list, with inner lists opened, or else the node itself.</summary>
    public IEnumerable<Node> Leaves =>
        this is Sequence { Items.Count: > 0 } list ? list.Items.SelectMany(item => item.Leaves) : [this];
}

internal sealed class Sequence(Place place, IReadOnlyList<Node> items) : Node(place)
{
    public IReadOnlyList<Node> Items => items;

    public override long Size { get; } = 1 + items.Sum(item => item.Size);

    public override int Depth { get; } = 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max();

    public override string Description => items.Count == 0 ? "an empty list" : "a list";
}

/// <summary>A key and its value. One that a merge key brought in gives way to any before it with the same key.</summary>
internal sealed record Entry(Scalar Key, Node Value, bool IsMerged = false);

/// <summary>A mapping as it was written, with merged entries last. <see cref="Fields"/> settles keys that occur twice.</summary>
internal sealed class Mapping(Place place, IReadOnlyList<Entry> entries) : Node(place)
{
    public IReadOnlyList<Entry> Entries => entries;

    public override long Size { get; } = 1 + entries.Sum(entry => entry.Value.Size);

    public override int Depth { get; } = 1 + entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max();

    public override string Description => "a mapping";
}
