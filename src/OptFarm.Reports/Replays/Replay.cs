using OptFarm.Engine;
using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Reports;

/// <summary>A stored run made again from the study that its store holds, under the same budgets.</summary>
/// <param name="Stored">The row.</param>
/// <param name="Result">What the run gave this time.</param>
/// <param name="X">The point that it reports.</param>
internal sealed record Replay(RunRow Stored, RunResult Result, double[] X)
{
    /// <summary>Whether a clock ended one of the two runs, which then need not agree.</summary>
    public bool IsCutByTime => Stored.Result.Status == RunStatus.TimeLimit || Result.Status == RunStatus.TimeLimit;

    /// <summary>The columns in which the replay differs from the row, be it in the last bit.</summary>
    public IEnumerable<OutcomeColumn> Differences =>
        OutcomeColumn.All.Where(column => !Equals(column.Value(Stored.Result), column.Value(Result)));

    /// <summary>The plan's cell for a stored one, or null where its definition has changed, as with a rebuilt plug-in.</summary>
    public static Cell? Find(Study study, StoredCell stored) =>
        stored.Position < study.Plan.CellCount && study.Plan.CellAt(stored.Position) is var cell && cell.Key == stored.Key
            ? cell
            : null;

    public static Replay Run(Cell cell, RunRow row, IRunObserver observer, CancellationToken token)
    {
        var start = new double[cell.N];
        cell.WriteStart(row.StartIndex, start);
        Solver solver;
        try
        {
            solver = new Solver(cell.Problem, cell.Method, cell.Stop);
        }
        catch (Exception exception) when (row.Result.Status == RunStatus.Error)
        {
            // A method that cannot be set up for its problem makes error rows in a study too.
            var message = $"{exception.GetType().Name}: {exception.Message}";
            return new(row, new RunResult { Status = RunStatus.Error, Solved = false, Message = message }, start);
        }

        using (solver)
        {
            return new(row, solver.Run(start, observer, token), solver.X.ToArray());
        }
    }
}
