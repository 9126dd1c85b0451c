using SQLitePCL;

namespace OptFarm.Farm;

/// <summary>
/// Adds rows to <c>runs</c> through SQLite's C interface. A command of ADO.NET finds each parameter by name and boxes its value,
/// and so takes three times as long: by itself more than the 5% that the farm may add to a run of 100 µs.
/// </summary>
internal sealed class RunInserter : IDisposable
{
    private readonly Database database;
    private readonly sqlite3_stmt statement;
    private int parameter;

    public RunInserter(Database database)
    {
        this.database = database;
        database.Check(raw.sqlite3_prepare_v2(database.Handle, RunTable.Insert, out statement));
    }

    /// <summary>A run that is stored already stays as it is.</summary>
    public void Insert(in FinishedRun run, long session, long batch)
    {
        var (result, cpuNs, wallNs, allocatedBytes) = run.Measurement;
        parameter = 0;
        Bind(run.Id.Cell, run.Id.Start, session, batch, (long)result.Status);
        Bind(result.Iterations, result.FunctionEvaluations, result.GradientEvaluations, result.HessianVectorProducts);
        Bind(result.Restarts, cpuNs, wallNs, allocatedBytes);
        Bind(result.F, result.FGap, result.XError, result.GradientNorm, result.ConstraintViolation);
        database.Check(result.Solved is { } solved ? raw.sqlite3_bind_int(statement, ++parameter, solved ? 1 : 0) : BindNull());
        database.Check(result.Message is { } message ? raw.sqlite3_bind_text(statement, ++parameter, message) : BindNull());

        // A step that fails gives its code to the reset too.
        _ = raw.sqlite3_step(statement);
        database.Check(raw.sqlite3_reset(statement));
    }

    public void Dispose() => statement.Dispose();

    private void Bind(params ReadOnlySpan<long> values)
    {
        foreach (var value in values)
        {
            database.Check(raw.sqlite3_bind_int64(statement, ++parameter, value));
        }
    }

    private void Bind(params ReadOnlySpan<double?> values)
    {
        foreach (var value in values)
        {
            database.Check(value is { } number ? raw.sqlite3_bind_double(statement, ++parameter, number) : BindNull());
        }
    }

    private int BindNull() => raw.sqlite3_bind_null(statement, ++parameter);
}
