namespace OptFarm.Engine;

/// <summary>f + R·Σ violation², with R growing until the solution is feasible. A feasible point is never penalized.</summary>
internal sealed class ExteriorPenalty(Settings settings) : Penalty(settings.Number(FirstWeight))
{
    public static readonly Option FirstWeight = Option.Number("r", "the first R", 1, Interval.Positive);

    public static readonly Option Factor = Option.Number(
        "factor", "R is multiplied by this after each solve", 10, Interval.AtLeast(1.1));

    public static readonly Option Tolerance = Option.Number(
        "tolerance", "the largest violation that counts as feasible", 1e-6, Interval.Positive);

    public static readonly PenaltyComponent Component = new(
        "exterior",
        "f + R·Σ violation², with R growing",
        settings => new ExteriorPenalty(settings),
        FirstWeight,
        Factor,
        Tolerance);

    // Constraints that no point satisfies would otherwise keep R growing until it overflows.
    private const double LargestWeight = 1e30;

    private readonly double factor = settings.Number(Factor);

    public override double FeasibilityTolerance { get; } = settings.Number(Tolerance);

    public override PenaltyTerm Term(double c, bool isEquality) =>
        c <= 0 && !isEquality ? default : new(Weight * c * c, 2 * Weight * c, 2 * Weight);

    public override bool Tighten(ReadOnlySpan<double> values, double violation)
    {
        if (violation <= FeasibilityTolerance || Weight >= LargestWeight)
        {
            return false;
        }

        Weight *= factor;
        return true;
    }
}
