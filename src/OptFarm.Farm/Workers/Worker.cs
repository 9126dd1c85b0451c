using OptFarm.Engine;

namespace OptFarm.Farm;

/// <summary>One thread's solver, which it keeps for as long as its runs come from one cell.</summary>
internal sealed class Worker(MemoryGate memory, CancellationToken cancellation) : IDisposable
{
    private readonly HashSet<(string Problem, string Method)> warm = [];
    private PendingCell? current;
    private MeteredSolver? solver;
    private string? failure;
    private long reservedBytes;
    private double[] start = [];

    /// <summary>Held from one cell to the next, or the collector could drop tables that took long to compute.</summary>
    private Problem? problem;

    /// <summary>
    /// Makes a run. What a user's code throws becomes the run's result. Only cancellation, and a lack of memory to set the
    /// run up, leave as exceptions.
    /// </summary>
    public Measurement Run(PendingRun run)
    {
        cancellation.ThrowIfCancellationRequested();
        if (run.Pending != current)
        {
            Prepare(run);
        }

        if (solver is null)
        {
            return new Measurement(new RunResult { Status = RunStatus.Error, Solved = false, Message = failure }, 0, 0, 0);
        }

        run.Pending.Cell.WriteStart(run.StartIndex, start);
        return solver.Run(start, cancellation);
    }

    public void Dispose()
    {
        solver?.Dispose();
        memory.Leave(reservedBytes);
        (current, solver, reservedBytes) = (null, null, 0);
    }

    private void Prepare(PendingRun run)
    {
        Dispose();
        current = run.Pending;
        var cell = current.Cell;
        try
        {
            problem = cell.Problem;
            reservedBytes = MemoryPlan.BytesOfWorker(problem, cell.Method);
            memory.Enter(reservedBytes);
            cancellation.ThrowIfCancellationRequested();
            start = start.Length == cell.N ? start : new double[cell.N];
            cell.WriteStart(run.StartIndex, start);
            var isNewCode = warm.Add((cell.ProblemLabel.Text, cell.MethodLabel.Text));
            solver = new MeteredSolver(problem, cell.Method, current.Stop, isNewCode ? start : [], cancellation);
        }
        catch (OutOfMemoryException refusal)
        {
            throw new WorkerMemoryException(cell, refusal);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            failure = $"{exception.GetType().Name}: {exception.Message}";
        }
    }
}
