using System.Runtime.CompilerServices;

namespace OptFarm.Engine;

/// <summary>φ(α) = f(x + αd), as a step rule sees it.</summary>
/// <remarks>
/// A trial that is NaN or infinite comes back as +∞, so that a rule steps back from it as from any other rise. So does every
/// trial once the run's budget is spent.
/// </remarks>
public sealed class Line
{
    private readonly Iterate iterate;
    private readonly Direction direction;
    private readonly Objective objective;
    private readonly bool keepsStep;
    private bool knowsScale;
    private double lastAlpha;
    private Trial last;
    private bool lastHasGradient;

    internal Line(Iterate iterate, Direction direction)
    {
        this.iterate = iterate;
        this.direction = direction;
        objective = iterate.Objective;
        keepsStep = direction.KeepsStep;
    }

    /// <summary>The point x.</summary>
    public WorkVector X => iterate.X;

    /// <summary>The gradient at x.</summary>
    public WorkVector G => iterate.G;

    /// <summary>The direction d.</summary>
    public WorkVector D => iterate.D;

    /// <summary>φ(0).</summary>
    public double F => iterate.F;

    /// <summary>φ′(0) = g·d, which is negative for a user's rule.</summary>
    public double Slope => iterate.Slope;

    /// <summary>
    /// A first step to try: 1 for a Newton-like direction, the last step for conjugate gradients, else one that promises the
    /// same decrease as the last step. At the start it moves x by about 1. None of these depends on the scale of f.
    /// </summary>
    public double FirstTrial
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (direction.HasUnitStep)
            {
                return 1;
            }

            var alpha = !knowsScale ? double.NaN : keepsStep ? iterate.Alpha : iterate.Alpha * iterate.SlopeBefore / Slope;
            if (!(alpha is > 0 and < double.PositiveInfinity))
            {
                alpha = OpeningTrial();
            }

            return direction.TendsToUnitStep ? Math.Min(1, alpha) : alpha;
        }
    }

    internal Direction Direction => direction;

    internal long Iteration => iterate.Iteration;

    internal bool IsSpent => iterate.Budget.IsSpent;

    internal bool IsQuadratic => objective.IsQuadratic;

    /// <summary>The lowest finite value of this search, or +∞.</summary>
    internal double LowestF { get; private set; }

    internal double LowestAlpha { get; private set; }

    /// <summary>Whether a trial since the last reset had f = −∞.</summary>
    internal bool MetMinusInfinity { get; private set; }

    /// <summary>g·g at x.</summary>
    internal double GradientSquared => iterate.GradientSquared;

    /// <summary>g·g at the last trial of <see cref="Evaluate"/>.</summary>
    internal double TrialGradientSquared => last.GradientSquared;

    /// <summary>Whether the last trial was too short to change x.</summary>
    internal bool StandsStill => last.F == F && TrialIsX();

    /// <summary>φ(α), for one call of f.</summary>
    public double Value(double alpha)
    {
        if (!double.IsFinite(alpha))
        {
            return double.PositiveInfinity;
        }

        iterate.PreviousX.SetAlong(X, alpha, D);
        Record(alpha, new(objective.Value(iterate.PreviousX), double.NaN, double.NaN), hasGradient: false);
        return double.IsFinite(last.F) ? last.F : double.PositiveInfinity;
    }

    /// <summary>φ(α) and φ′(α), for one call of f and one of the gradient. Where the value is +∞ the slope is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double F, double Slope) Evaluate(double alpha)
    {
        if (double.IsFinite(alpha))
        {
            var trial = objective.Try(X, alpha, D, iterate.PreviousX, iterate.PreviousG);
            Record(alpha, trial, hasGradient: true);
            if (double.IsFinite(trial.F + trial.Slope))
            {
                return (trial.F, trial.Slope);
            }
        }

        return (double.PositiveInfinity, double.NaN);
    }

    /// <summary>The change in a value <paramref name="f"/> that rounding alone may cause.</summary>
    internal static double Noise(double f) => 1e-12 * Math.Abs(f);

    /// <summary>
    /// φ(α) − φ(0). Near a minimum where f ≠ 0 that difference drowns in rounding long before the gradient does, and the
    /// trapezoid rule on the two slopes stands in for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Change(double alpha, double f, double slope)
    {
        double change = f - F, noise = Noise(F);
        if (Math.Abs(change) > noise)
        {
            return change;
        }

        var estimate = 0.5 * alpha * (Slope + slope);
        return Math.Abs(estimate) <= noise ? estimate : change;
    }

    /// <summary>
    /// Whether a search should give up on steps this short: f cannot show their effect, or the budget is spent.
    /// </summary>
    internal bool IsHopeless(double alpha) => !(Math.Abs(alpha * Slope) > Math.Max(1e-17 * Math.Abs(F), 1e-300)) || IsSpent;

    /// <summary>Ad for the Hessian A at x, valid until the next trial.</summary>
    internal WorkVector HessianTimesDirection()
    {
        lastAlpha = double.NaN;
        objective.HessianVector(X, D, iterate.PreviousG);
        return iterate.PreviousG;
    }

    internal void Reset() => (knowsScale, MetMinusInfinity) = (false, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Begin() => (lastAlpha, LowestF, LowestAlpha) = (double.NaN, double.PositiveInfinity, double.NaN);

    /// <summary>
    /// Leaves x + αd and its gradient in the trial vectors, computing only what is missing. Fails if the budget is spent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Complete(double alpha, out Trial trial)
    {
        if (alpha != lastAlpha || !lastHasGradient)
        {
            Revisit(alpha);
        }

        trial = new(last.F, last.Slope, last.GradientSquared);
        knowsScale = true;
        return !IsSpent;
    }

    // These two are rare, and kept out of the code that is inlined into every iteration.
    private double OpeningTrial() => Math.Max(1, 1e-3 * X.Norm()) / D.Norm();

    private bool TrialIsX() => iterate.PreviousX.Span.SequenceEqual(X.Span);

    private void Revisit(double alpha)
    {
        WorkVector x = iterate.PreviousX, g = iterate.PreviousG;
        if (IsSpent || (alpha != lastAlpha && alpha != LowestAlpha))
        {
            Evaluate(alpha);
            return;
        }

        var f = alpha == lastAlpha ? last.F : LowestF;
        if (alpha != lastAlpha)
        {
            x.SetAlong(X, alpha, D);
        }

        objective.Gradient(x, f, g);
        Record(alpha, new(f, g.Dot(D), g.Dot(g)), hasGradient: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(double alpha, Trial trial, bool hasGradient)
    {
        (lastAlpha, last, lastHasGradient) = (alpha, trial, hasGradient);
        if (trial.F < LowestF)
        {
            if (double.IsFinite(trial.F))
            {
                (LowestF, LowestAlpha) = (trial.F, alpha);
            }
            else
            {
                MetMinusInfinity = true;
            }
        }
    }
}
