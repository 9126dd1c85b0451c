namespace OptFarm.Engine;

/// <summary>The <c>stop</c> section of a study: the rule, the budgets, and what counts as solved.</summary>
internal sealed class StopComponent : Component
{
    public static readonly Option Rule = Option.Choice(
        "rule",
        "gradient: ‖g‖ ≤ τ; three-part: f, x and g have settled; progress: f and x have; distance: ‖x − x*‖ ≤ τ; gap: f − f* ≤ τ",
        "gradient",
        "three-part",
        "progress",
        "distance",
        "gap");

    public static readonly Option Tolerance = Option.Number("tolerance", "τ, the rule's tolerance", 1e-6, Interval.AtLeast(0));

    public static readonly Option MaxIterations = Option.Number(
        "max-iterations", "the most steps of a run; 0 only evaluates the start", 100_000, Interval.Whole(0));

    public static readonly Option MaxEvaluations = Option.Number(
        "max-evaluations", "the most calls of f in a run; unset, there is no limit", null, Interval.Whole(1));

    public static readonly Option MaxSeconds = Option.Number(
        "max-seconds", "the most wall-clock time of a run; unset, there is no limit", null, Interval.Positive);

    public static readonly Option SolvedGap = Option.Number(
        "solved-gap", "a converged run is solved where f − f* ≤ solved-gap·(1 + |f*|)", 1e-4, Interval.AtLeast(0));

    public static readonly StopComponent Instance = new();

    private StopComponent()
        : base(
            ComponentKind.Stop,
            "stop",
            "when a run ends",
            [Rule, Tolerance, MaxIterations, MaxEvaluations, MaxSeconds, SolvedGap])
    {
    }

    public static StopRule Create(Settings stop, KnownSolution solution)
    {
        var tolerance = stop.Number(Tolerance);
        return stop.Choice(Rule) switch
        {
            "three-part" => new ThreePartStop(tolerance),
            "progress" => new ProgressStop(tolerance),
            "distance" => new DistanceStop(tolerance, solution),
            "gap" => new GapStop(tolerance, solution),
            _ => new GradientStop(tolerance),
        };
    }

    public static string? Objection(Settings stop, Problem problem) => stop.Choice(Rule) switch
    {
        "distance" when problem.Minimizers.Count == 0 =>
            "the stop rule distance needs a known minimizer, and this problem has none",
        "gap" when problem.Minimum is null => "the stop rule gap needs a known minimum, and this problem has none",
        _ => null,
    };
}
