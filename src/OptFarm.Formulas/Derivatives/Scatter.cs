namespace OptFarm.Formulas;

/// <summary>
/// A vector described by what is added to its coordinates: some terms here, and more at each index of inner loops.
/// </summary>
internal sealed class Scatter
{
    /// <summary>For an element of x, what is added to the coordinate with the same subscript.</summary>
    public Dictionary<Node, Node> Terms { get; } = [];

    public Dictionary<Loop, Scatter> Loops { get; } = [];

    /// <summary>All the values that it takes to carry out the additions.</summary>
    public List<Node> Roots()
    {
        List<Node> roots = [.. Terms.Values, .. Terms.Keys.Select(element => element[1])];
        foreach (var (loop, inner) in Loops)
        {
            roots.AddRange([loop.From, loop.To, .. inner.Roots()]);
        }

        return roots;
    }

    /// <summary>
    /// The same additions with other values. Those that become null are left out, and so are loops left with none.
    /// </summary>
    public Scatter Map(Func<Node, Node?> change)
    {
        var changed = new Scatter();
        foreach (var (element, value) in Terms)
        {
            if (change(value) is { } term)
            {
                changed.Terms[element] = term;
            }
        }

        foreach (var (loop, inner) in Loops)
        {
            if (inner.Map(change) is var kept && kept.Terms.Count + kept.Loops.Count > 0)
            {
                changed.Loops[loop] = kept;
            }
        }

        return changed;
    }
}
