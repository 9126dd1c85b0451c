using OptFarm.Engine;
using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>A run on its way into a store.</summary>
internal readonly record struct FinishedRun(RunId Id, Measurement Measurement);

/// <summary>The columns of <c>runs</c>, written and read in one order.</summary>
internal static class RunTable
{
    /// <summary>A run that is stored stays as it is.</summary>
    public const string Insert = $"INSERT INTO runs (cell, {Columns}) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?) ON CONFLICT DO NOTHING";

    /// <summary>Takes a cell's key, the first and last start key, and the most rows to give.</summary>
    public const string Select = $"SELECT {Columns} FROM runs WHERE cell = ? AND start BETWEEN ? AND ? ORDER BY start LIMIT ?";

    private const string Columns =
        "start, session, batch, status, solved, iterations, f_evals, g_evals, hv_evals, restarts, " +
        "f, f_gap, x_error, gradient_norm, constraint_violation, message, cpu_ns, wall_ns, allocated_bytes";

    public static void Write(Statement insert, in FinishedRun run, long session, long batch)
    {
        var (result, cpuNs, wallNs, allocatedBytes) = run.Measurement;
        insert.Bind(run.Id.Cell).Bind(run.Id.Start).Bind(session).Bind(batch).Bind((long)result.Status).Bind(result.Solved)
            .Bind(result.Iterations).Bind(result.FunctionEvaluations).Bind(result.GradientEvaluations)
            .Bind(result.HessianVectorProducts).Bind(result.Restarts)
            .BindReal(result.F).BindReal(result.FGap).BindReal(result.XError).BindReal(result.GradientNorm)
            .BindReal(result.ConstraintViolation).Bind(result.Message)
            .Bind(cpuNs).Bind(wallNs).Bind(allocatedBytes).Execute();
    }

    public static (long Start, long Session, long Batch, Measurement Measurement) Read(Statement row) => (
        row.ReadInteger(),
        row.ReadInteger(),
        row.ReadInteger(),
        new Measurement(
            new RunResult
            {
                Status = (RunStatus)row.ReadInteger(),
                Solved = row.ReadTruthOrNull(),
                Iterations = row.ReadInteger(),
                FunctionEvaluations = row.ReadInteger(),
                GradientEvaluations = row.ReadInteger(),
                HessianVectorProducts = row.ReadInteger(),
                Restarts = row.ReadInteger(),
                F = row.ReadRealOrNull(),
                FGap = row.ReadRealOrNull(),
                XError = row.ReadRealOrNull(),
                GradientNorm = row.ReadRealOrNull(),
                ConstraintViolation = row.ReadRealOrNull(),
                Message = row.ReadTextOrNull(),
            },
            row.ReadInteger(),
            row.ReadInteger(),
            row.ReadInteger()));
}
