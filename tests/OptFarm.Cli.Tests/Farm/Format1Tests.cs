using System.Globalization;
using OptFarm.Farm;

namespace OptFarm.Cli.Tests;

/// <summary>What every release owes to results that the first one stored.</summary>
public sealed class Format1Tests : IDisposable
{
    private const int FirstReal = 14;
    private const int Reals = 5;

    private static readonly string Fixture = Path.Combine(AppContext.BaseDirectory, "Farm", "Format1");

    private readonly Tool tool = new();

    public Format1Tests()
    {
        Directory.CreateDirectory(tool.PathOf("old"));
        File.Copy(Path.Combine(Fixture, "results.db"), Store);
    }

    private string Store => tool.PathOf("old", "results.db");

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Every_row_reads_as_the_sqlite_shell_read_it()
    {
        var expected = File.ReadLines(Path.Combine(Fixture, "rows.tsv")).Skip(1).Select(line => line.Split('\t'));

        using var store = ResultStore.Open(tool.PathOf("old"));

        Assert.Equal(
            expected.Select(WithShortestDigits),
            store.ReadRuns().OrderBy(row => row.RunId, StringComparer.Ordinal).Select(Fields));
    }

    [Fact]
    public void Status_export_and_report_work_and_leave_the_store_as_it_is()
    {
        Assert.Contains("36 of 36 runs stored", tool.Run("status", "old").Succeeded().Output);
        Assert.Contains("ellipsoid(", tool.Run("export", "old", "--table", "summary").Succeeded().Output);
        tool.Run("report", "old").Succeeded();

        Assert.Contains("яр", File.ReadAllText(tool.PathOf("old", "report.html")));
        Assert.Equal(File.ReadAllBytes(Path.Combine(Fixture, "results.db")), File.ReadAllBytes(Store));
    }

    [Fact]
    public void The_study_with_one_more_start_computes_only_that()
    {
        tool.Write("more.yaml", File.ReadAllText(Path.Combine(Fixture, "study.yaml")).Replace("count: 2", "count: 3"));

        var result = tool.Run("run", "more.yaml", "--out", "old", "--no-report").Succeeded();

        // Three methods on four ellipsoids and on the formula.
        Assert.Contains("computed 15 runs", result.Error);
        Assert.Equal(36 + 15, tool.CountRows("old"));
    }

    [Fact]
    public void The_stored_study_still_reads_as_the_plan_that_was_stored()
    {
        using var store = ResultStore.Open(tool.PathOf("old"));

        var plan = OptFarm.Studies.Study.Restore(store.Study.Yaml).Plan;

        Assert.Equal(store.Study.Cells.Select(cell => cell.IdOf(1)), plan.Cells.Select(cell => cell.IdOf(1)));
    }

    [Fact]
    public void A_new_store_has_these_tables_or_a_later_format_number()
    {
        using var old = Database.OpenToRead(Store);
        using var created = Database.OpenToWrite(tool.PathOf("new.db"));
        StoreFormat.Create(created);

        Assert.Equal(created.Integer("PRAGMA user_version") == 1, Tables(old).SequenceEqual(Tables(created)));

        static List<string> Tables(Database database) =>
            database.Query("SELECT sql FROM sqlite_schema WHERE type = 'table' ORDER BY name", row => row.GetString(0));
    }

    private static string WithShortestDigits(string[] fields) => Join(fields.Select((field, index) =>
        index is >= FirstReal and < FirstReal + Reals && field.Length > 0
            ? (object)double.Parse(field, CultureInfo.InvariantCulture)
            : field));

    private static string Fields(RunRow row)
    {
        var run = row.Result;
        return Join(
        [
            row.RunId, row.Problem, row.Method, row.N, (int)run.Status, run.Solved is { } solved ? Convert.ToInt32(solved) : null,
            run.Iterations, run.FunctionEvaluations, run.GradientEvaluations, run.HessianVectorProducts, run.Restarts,
            row.CpuNs, row.WallNs, row.AllocatedBytes,
            run.F, run.FGap, run.XError, run.GradientNorm, run.ConstraintViolation, run.Message,
        ]);
    }

    private static string Join(IEnumerable<object?> fields) =>
        string.Join('|', fields.Select(field => Convert.ToString(field, CultureInfo.InvariantCulture)));
}
