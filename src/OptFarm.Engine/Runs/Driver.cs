using System.Runtime.CompilerServices;

namespace OptFarm.Engine;

/// <summary>The one loop of every method: choose a direction, find a step, take it, and test whether to stop.</summary>
internal sealed class Driver(
    Iterate iterate, BestPoint best, Direction direction, StepRule step, StopRule stop, long mostIterations)
{
    private const double FarthestSquared = 1e20 * 1e20;

    /// <summary>f falls without bound once it is this many times max(1, |f₀|) below zero.</summary>
    private const double Abyss = 1e100;

    private const int ClearingPeriod = 64;

    private readonly Line line = new(iterate, direction);
    private readonly Budget budget = iterate.Budget;
    private readonly StepKind stepKind = step.Kind;
    private double floor;

    /// <summary>The steps of all solves of this run.</summary>
    public long Iterations { get; set; }

    /// <summary>Minimizes from the iterate's X, and calls <paramref name="observe"/> there and after every step.</summary>
    public RunStatus Solve(Action? observe)
    {
        iterate.Begin();
        best.TakeIterate();
        if (budget.IsSpent)
        {
            return budget.Status;
        }

        if (Iterations == 0)
        {
            observe?.Invoke();
        }

        if (!IsFinite())
        {
            return RunStatus.NonFinite;
        }

        if (iterate.GradientNorm == 0)
        {
            return RunStatus.Converged;
        }

        floor = -Abyss * Math.Max(1, Math.Abs(iterate.F));
        direction.Reset();
        step.Seed(iterate.X);
        ResetSearch();
        stop.Begin(iterate);
        return Descend(observe);
    }

    private RunStatus Descend(Action? observe)
    {
        while (Iterations < mostIterations)
        {
            ChooseDirection();
            if (iterate.Iteration % ClearingPeriod == ClearingPeriod - 1)
            {
                ClearVanished();
            }

            if (!TakeStep() && !Retry())
            {
                return Stuck(observe);
            }

            Iterations++;
            observe?.Invoke();
            if (iterate.F < floor || iterate.X.Dot(iterate.X) > FarthestSquared)
            {
                return RunStatus.Diverged;
            }

            if (!IsFinite())
            {
                return RunStatus.NonFinite;
            }

            if (iterate.GradientNorm == 0 || stop.Holds(iterate))
            {
                return RunStatus.Converged;
            }

            step.Accepted(iterate);
        }

        return RunStatus.IterationLimit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChooseDirection()
    {
        if (iterate.Iteration == 0)
        {
            direction.First(iterate);
        }
        else
        {
            direction.Next(iterate);
        }

        if (double.IsNaN(iterate.Slope))
        {
            iterate.Slope = iterate.G.Dot(iterate.D);
        }

        if (!(iterate.Slope is < 0 and > double.NegativeInfinity) && !MayGoUphill())
        {
            Restart();
        }
    }

    private bool MayGoUphill() => double.IsFinite(iterate.Slope) && stepKind switch
    {
        StepKind.MinimizesBothWays => iterate.Slope != 0,
        StepKind.Blind => direction.HasMomentum,
        _ => false,
    };

    private void Restart()
    {
        iterate.Restarts += iterate.IsSteepest ? 0 : 1;
        direction.Reset();
        iterate.SetSteepest();

        // Where g·g leaves the range of doubles, a search can still work along the unit vector.
        if (!double.IsNormal(iterate.Slope) && stepKind != StepKind.Blind)
        {
            iterate.D.Set(-1 / iterate.GradientNorm, iterate.G);
            iterate.Slope = iterate.G.Dot(iterate.D);
        }
    }

    /// <summary>
    /// Near a minimizer at 0 the fast coordinates shrink for as long as the slow ones need, and come to rest among the subnormal
    /// numbers, on which processors are slow. Where x, g and d have all vanished, setting them to 0 changes f by under 1e-300.
    /// </summary>
    private void ClearVanished()
    {
        iterate.D.ClearVanished(iterate.X, iterate.G);
        iterate.X.ClearVanished(iterate.G, iterate.D);
        direction.ClearVanished(iterate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeStep()
    {
        line.Begin();
        var alpha = step.Find(line);
        if (alpha == 0 || !double.IsFinite(alpha) || !line.Complete(alpha, out var trial)
            || (stepKind != StepKind.Blind && line.StandsStill))
        {
            best.Update(line, double.NaN);
            return false;
        }

        best.Update(line, trial.F);
        iterate.Advance(alpha, trial);
        return true;
    }

    /// <summary>One more search, along −g and with nothing remembered, unless that is the search that just failed.</summary>
    private bool Retry()
    {
        if (budget.IsSpent || (iterate.IsSteepest && iterate.Iteration == 0))
        {
            return false;
        }

        Restart();
        ResetSearch();
        return TakeStep();
    }

    private RunStatus Stuck(Action? observe)
    {
        if (budget.IsSpent)
        {
            return budget.Status;
        }

        if (best.F < floor || line.MetMinusInfinity)
        {
            return RunStatus.Diverged;
        }

        // A method that has landed on the minimizer can only take a step of length 0, which a rule on the last step has to see.
        // A rule that sees nothing else would pass any failure, so it is asked only where 0 is the minimizer along the line.
        iterate.Stay();
        if ((stop.LooksAtPoint || stepKind is StepKind.Minimizes or StepKind.MinimizesBothWays) && stop.Holds(iterate))
        {
            Iterations++;
            observe?.Invoke();
            return RunStatus.Converged;
        }

        return RunStatus.LineSearchFailed;
    }

    private void ResetSearch()
    {
        step.Reset();
        line.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFinite() => double.IsFinite(iterate.F) && double.IsFinite(iterate.GradientNorm);
}
