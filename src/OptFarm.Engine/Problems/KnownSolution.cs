namespace OptFarm.Engine;

/// <summary>A problem's minimum and minimizers, written out in one solver's workspace.</summary>
internal sealed class KnownSolution
{
    private readonly WorkVector[] minimizers;

    public KnownSolution(Problem problem, Workspace workspace)
    {
        Minimum = problem.Minimum;
        minimizers = new WorkVector[problem.Minimizers.Count];
        for (var i = 0; i < minimizers.Length; i++)
        {
            minimizers[i] = workspace.Vector();
            problem.Minimizers[i](minimizers[i].Span);
        }
    }

    public double? Minimum { get; }

    /// <summary>The distance to the nearest minimizer, which is infinite where none is known.</summary>
    public double Distance(WorkVector x)
    {
        var nearest = double.PositiveInfinity;
        foreach (var minimizer in minimizers)
        {
            nearest = Math.Min(nearest, x.Distance(minimizer));
        }

        return nearest;
    }
}
