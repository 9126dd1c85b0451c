namespace OptFarm.Engine;

/// <summary>f − R·Σ log(−c) or f + R·Σ 1/(−c), with R shrinking. Every iterate is strictly feasible.</summary>
internal sealed class BarrierPenalty(Settings settings) : Penalty(settings.Number(FirstWeight))
{
    public static readonly Option Form = Option.Choice("form", "log is −R·log(−c); inverse is R/(−c)", "log", "inverse");

    public static readonly Option FirstWeight = Option.Number("r", "the first R", 1, Interval.Positive);

    public static readonly Option Factor = Option.Number(
        "factor", "R is divided by this after each solve", 10, Interval.AtLeast(1.1));

    public static readonly Option Tolerance = Option.Number(
        "tolerance", "the last solve is the one whose duality gap, a bound on f − f*, is below this", 1e-7, Interval.Positive);

    public static readonly PenaltyComponent Component = new(
        "barrier",
        "an interior-point method, which needs a strictly feasible start",
        settings => new BarrierPenalty(settings),
        Form,
        FirstWeight,
        Factor,
        Tolerance)
    {
        Aliases = [new("interior")],
    };

    private readonly bool isLogarithmic = settings.Is(Form, "log");
    private readonly double factor = settings.Number(Factor);
    private readonly double tolerance = settings.Number(Tolerance);

    public override double FeasibilityTolerance => 0;

    public override PenaltyTerm Term(double c, bool isEquality) =>
        !(c < 0) ? new(double.PositiveInfinity, 0, 0)
        : isLogarithmic ? new(-Weight * Math.Log(-c), -Weight / c, Weight / (c * c))
        : new(-Weight / c, Weight / (c * c), -2 * Weight / (c * c * c));

    public override bool Tighten(ReadOnlySpan<double> values, double violation)
    {
        // φ′(c) estimates the constraint's multiplier λ, and Σ λ·(−c) is the duality gap.
        var gap = 0.0;
        foreach (var c in values)
        {
            gap -= Term(c, isEquality: false).Slope * c;
        }

        if (!(gap > tolerance))
        {
            return false;
        }

        Weight /= factor;
        return true;
    }

    public override string? StartObjection(ReadOnlySpan<double> values)
    {
        foreach (var c in values)
        {
            if (!(c < 0))
            {
                return "The barrier method needs a strictly feasible start. Start inside, or use penalty: exterior.";
            }
        }

        return null;
    }
}
