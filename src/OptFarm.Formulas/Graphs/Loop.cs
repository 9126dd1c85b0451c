namespace OptFarm.Formulas;

/// <summary>
/// An index that runs over the whole numbers from one end to the other. Sums over the same range share their loop, whatever
/// they call the index, so they share subexpressions and run in one pass.
/// </summary>
internal sealed class Loop(Node from, Node to, Node length, int depth)
{
    public Node From => from;

    public Node To => to;

    /// <summary>To − From + 1, which may be negative.</summary>
    public Node Length => length;

    /// <summary>Greater than the depth of every loop whose index the range or the body reads.</summary>
    public int Depth => depth;
}
