namespace OptFarm.Engine;

/// <summary>
/// Kiefer's search: the bracket is divided into F_m cells, and each trial brings it down to the next smaller Fibonacci number of
/// them.
/// </summary>
/// <remarks>
/// m must be fixed beforehand, but the tolerance is relative to the unknown α. So a search that falls short is repeated.
/// </remarks>
internal sealed class Fibonacci(Settings settings) : BracketingSearch(settings)
{
    public static readonly StepComponent Component = Declare(
        "fibonacci", "Swann's bracket, narrowed by Fibonacci search", settings => new Fibonacci(settings));

    private const int MostRounds = 20;

    protected override double Narrow(Merit merit, Bracket bracket, double tolerance)
    {
        for (var round = 0; round < MostRounds && !merit.IsNarrow(bracket, tolerance); round++)
        {
            var scale = bracket.Best.Alpha == 0 ? bracket.Width : Math.Abs(bracket.Best.Alpha);
            Search(merit, ref bracket, cells: Math.Min(1e15, 2 * bracket.Width / (tolerance * scale)));
        }

        return bracket.Best.Alpha;
    }

    private static void Search(Merit merit, ref Bracket bracket, double cells)
    {
        // The interval is the cells from start to start + small + large, with trials at start + small and start + large.
        long small = 2, large = 3, start = 0;
        while (small + large < cells)
        {
            (small, large) = (large, small + large);
        }

        double origin = bracket.Left.Alpha, cell = bracket.Width / (small + large);
        var left = Try(merit, ref bracket, origin + (small * cell));
        var right = Try(merit, ref bracket, origin + (large * cell));
        while (small > 1 && !merit.IsSpent)
        {
            var keepsLeft = left.F == right.F ? bracket.Best.Alpha < right.Alpha : left.F < right.F;
            start += keepsLeft ? 0 : small;
            (small, large) = (large - small, small);
            var trial = Try(merit, ref bracket, origin + ((start + (keepsLeft ? small : large)) * cell));
            (left, right) = keepsLeft ? (trial, left) : (right, trial);
        }
    }

    private static Probe Try(Merit merit, ref Bracket bracket, double alpha)
    {
        var probe = merit.At(alpha);
        bracket.Insert(probe);
        return probe;
    }
}
