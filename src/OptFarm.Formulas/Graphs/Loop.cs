namespace OptFarm.Formulas;

/// <summary>
/// An index that runs over the whole numbers from one end to the other. Sums over the same range share their loop, whatever
/// they call the index, so they share subexpressions and run in one pass.
/// </summary>
internal sealed class Loop(Node from, Node to, int depth)
{
    public Node From => from;

    public Node To => to;

    public bool HasFixedRange => from.IsFixed && to.IsFixed;

    /// <summary>Greater than the depth of every loop whose index the range or the body reads.</summary>
    public int Depth => depth;
}
