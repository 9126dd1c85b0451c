namespace OptFarm.Engine;

/// <summary>
/// One method on one problem, with all the memory that its runs need. A run allocates nothing, and its result depends on its
/// start alone. One thread uses a solver at a time.
/// </summary>
internal sealed class Solver : IDisposable
{
    /// <summary>The iterate's five, the best point, and those of differences and penalties.</summary>
    private const int OwnVectors = 11;

    private readonly Workspace workspace;
    private readonly Objective function;
    private readonly PenalizedObjective? penalized;
    private readonly KnownSolution solution;
    private readonly Budget budget;
    private readonly Iterate iterate;
    private readonly BestPoint best;
    private readonly Driver driver;
    private readonly double solvedGap;
    private readonly Action observe;
    private IRunObserver? observer;

    /// <exception cref="NotSupportedException">There is an <see cref="Objection"/> to the settings.</exception>
    public Solver(Problem problem, Settings method, Settings stop)
    {
        (method, stop) = (method.Complete(), stop.Complete());
        if (Objection(problem, method, stop) is { } objection)
        {
            throw new NotSupportedException(objection);
        }

        workspace = new(problem.Dimension);
        try
        {
            // Under a penalty, one call of f is kept back for the value without it.
            var isConstrained = problem.Constraints.Count > 0;
            var mostValues = (long)(stop.NumberOrNull(StopComponent.MaxEvaluations) ?? long.MaxValue) - (isConstrained ? 1 : 0);
            budget = new(mostValues, stop.NumberOrNull(StopComponent.MaxSeconds), problem.Dimension);

            function = problem.CreateObjective(workspace);
            var objective = GradientComponent.Wrap(
                method.Nested(DirectionComponent.Gradient), new CountedObjective(function, budget), workspace);
            if (isConstrained)
            {
                objective = penalized = new(
                    objective,
                    problem.Constraints,
                    PenaltyComponent.Create(method.Nested(DirectionComponent.Penalty)),
                    workspace);
            }

            iterate = new(workspace, objective.HasHessian ? objective : new DifferencedHessian(objective, workspace), budget);
            best = new(workspace, iterate);
            solution = new(problem, workspace);
            var (direction, step) = DirectionComponent.Create(method, new(workspace, problem));
            var mostIterations = (long)stop.Number(StopComponent.MaxIterations);
            driver = new(iterate, best, direction, step, StopComponent.Create(stop, solution), mostIterations);
            solvedGap = stop.Number(StopComponent.SolvedGap);
            observe = Observe;
        }
        catch
        {
            workspace.Free();
            throw;
        }
    }

    /// <summary>The point that the last run reported, until the next run.</summary>
    public ReadOnlySpan<double> X => best.X.Span;

    /// <summary>Why the method and the stop rule cannot run on the problem, or null.</summary>
    public static string? Objection(Problem problem, Settings method, Settings stop) =>
        DirectionComponent.Objection(method.Complete(), problem) ?? StopComponent.Objection(stop, problem);

    /// <summary>The most memory that one solver takes. It is counted on a small one, so it costs nothing at any n.</summary>
    public static long Bytes(Problem problem, Settings method)
    {
        using var small = new Workspace(Math.Min(problem.Dimension, Lanes.Count));
        try
        {
            DirectionComponent.Create(method.Complete(), new(small, problem));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A user's constructor that throws is reported by the runs, as error rows.
        }

        return small.BytesAt(
            problem.Dimension, moreVectors: (long)OwnVectors + problem.ScratchVectors + problem.Minimizers.Count);
    }

    /// <summary>Minimizes from <paramref name="start"/>. An exception from a user's code becomes a result.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled; it is watched at every evaluation.</exception>
    public RunResult Run(ReadOnlySpan<double> start, IRunObserver? observer = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Length, workspace.Dimension, nameof(start));
        this.observer = observer;
        start.CopyTo(iterate.X.Span);
        budget.Begin(cancellation);
        best.Forget();
        driver.Iterations = iterate.Restarts = 0;
        try
        {
            return penalized?.Begin(iterate.X) is { } objection ? Failure(objection) : Report(Solve());
        }
        catch (Exception error) when (!(error is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            return Failure($"{error.GetType().Name}: {error.Message}");
        }
    }

    public void Dispose() => workspace.Free();

    /// <summary>One solve, or under a penalty a sequence of them, each from where the last one ended.</summary>
    private RunStatus Solve()
    {
        try
        {
            while (true)
            {
                var status = driver.Solve(observer is null ? null : observe);
                if (status == RunStatus.Converged)
                {
                    best.TakeIterate();
                }

                // A search that fails on one steep penalty does not spoil the next solve.
                if (status is not (RunStatus.Converged or RunStatus.LineSearchFailed) || penalized?.Tighten(best.X) != true)
                {
                    return status;
                }

                iterate.X.Set(best.X);
            }
        }
        catch (Budget.IgnoredException)
        {
            return budget.Status;
        }
    }

    private RunResult Report(RunStatus status)
    {
        var (x, f, gradientNorm) = (best.X, best.F, best.GradientNorm);
        if (double.IsNaN(gradientNorm) && double.IsFinite(f) && status != RunStatus.NonFinite && !budget.IsSpent)
        {
            iterate.Objective.Gradient(x, f, iterate.D);
            gradientNorm = budget.IsSpent ? double.NaN : iterate.D.Norm();
        }

        var violation = 0.0;
        if (penalized is not null)
        {
            budget.TakeReservedValue();
            (f, violation) = (function.Value(x), penalized.Violation(x));
        }

        var gap = f - solution.Minimum;
        var mayBeSolved = status == RunStatus.Converged && violation <= (penalized?.FeasibilityTolerance ?? 0);
        return Counts(status) with
        {
            Solved = !mayBeSolved ? false : gap is null ? null : gap <= solvedGap * (1 + Math.Abs(solution.Minimum ?? 0)),
            F = Known(f),
            FGap = Known(gap),
            XError = Known(solution.Distance(x)),
            GradientNorm = Known(gradientNorm),
            ConstraintViolation = Known(violation),
        };
    }

    /// <summary>Reports without calling the user's code again.</summary>
    private RunResult Failure(string message)
    {
        var f = penalized is null ? Known(best.F) : null;
        return Counts(RunStatus.Error) with { Solved = false, F = f, FGap = f - solution.Minimum, Message = message };
    }

    private RunResult Counts(RunStatus status) => new()
    {
        Status = status,
        Iterations = driver.Iterations,
        FunctionEvaluations = budget.Values,
        GradientEvaluations = budget.Gradients,
        HessianVectorProducts = budget.HessianVectors,
        Restarts = iterate.Restarts,
    };

    private void Observe()
    {
        var f = penalized is null ? iterate.F : function.Value(iterate.X);
        observer!.Observe(
            new(driver.Iterations, f, iterate.GradientNorm, iterate.Alpha, budget.Values, budget.Gradients), iterate.X.Span);
    }

    private static double? Known(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
