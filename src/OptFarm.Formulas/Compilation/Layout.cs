namespace OptFarm.Formulas;

/// <summary>Where a <see cref="Frame"/> keeps the fixed values and the tables of one formula's kernels.</summary>
internal sealed class Layout
{
    public Layout(IEnumerable<Node> roots)
    {
        var nodes = Walk.AtRunTime(roots);
        Tables = nodes.FindAll(node => node.IsTable);
        Slots = nodes.FindAll(node => node.IsFixed && !node.IsTable && node.Op != Op.Constant);
    }

    public List<Node> Slots { get; }

    public List<Node> Tables { get; }

    /// <summary>The most entries that a table ever holds.</summary>
    public static int Capacity(Node table, double[] inputs) =>
        (int)(new ExtremeSearch(table.Loop!.Length, inputs).Above(0)?.Value ?? 0);
}
