using System.Text.Json;
using OptFarm.Farm;

namespace OptFarm.Cli.Tests;

public sealed class ResultCommandsTests : IDisposable
{
    private readonly Tool tool = new();

    public ResultCommandsTests()
    {
        tool.Write("starts.csv", "-1.2,1\n2,2\n");
        tool.Write("study.yaml", "{problems: [rosenbrock], starts: {file: starts.csv}, methods: [lbfgs, conjugate-gradient]}");
        Assert.Equal(0, tool.Run("run", "study.yaml", "--out", "out", "--no-report").ExitCode);

        // A results directory is complete in itself.
        File.Delete(tool.PathOf("study.yaml"));
        File.Delete(tool.PathOf("starts.csv"));
    }

    [Fact]
    public void Export_prints_the_runs_as_CSV_and_takes_a_files_format_from_its_extension()
    {
        var runs = tool.Run("export", "out");
        Assert.Equal((0, ""), (runs.ExitCode, runs.Error));
        Assert.StartsWith("run_id,problem,method,stop,n,start,status,solved,", runs.Output);
        Assert.Equal(5, runs.Output.TrimEnd().Split('\n').Length);

        Assert.Equal(File.ReadAllText(tool.PathOf("out", "summary.csv")), tool.Run("export", "out", "--table", "summary").Output);
        Assert.Equal(0, tool.Run("export", "out", "--table", "summary", "--out", "summary.json").ExitCode);
        Assert.Equal(2, JsonElement.Parse(File.ReadAllText(tool.PathOf("summary.json")))[0].GetProperty("solved").GetInt32());
    }

    [Fact]
    public void Export_keeps_the_columns_that_are_asked_for_in_their_order() => Assert.Equal(
        "solved,method\n2,lbfgs\n2,conjugate-gradient\n",
        tool.Run("export", "out", "--table", "summary", "--columns", "solved, method").Output);

    [Fact]
    public void Replay_repeats_the_error_of_a_method_that_does_not_suit_its_problem()
    {
        tool.Write("unsuited.yaml", """
            {dimensions: 2, starts: {count: 1}, problems: [rosenbrock, laplacian],
             methods: [{name: gradient-descent, step: {name: constant, relaxation: 1}}, lbfgs]}
            """);
        Assert.Equal(0, tool.Run("run", "unsuited.yaml", "--out", "unsuited").ExitCode);
        var row = JsonElement.Parse(tool.Run("export", "unsuited", "--format", "json").Output)[0];

        var replay = tool.Run("replay", "unsuited", row.GetProperty("run_id").GetString()!);
        Assert.Equal((0, "error"), (replay.ExitCode, row.GetProperty("status").GetString()));
        Assert.Contains(row.GetProperty("message").GetString()!, replay.Output);
    }

    [Fact]
    public void Export_never_overwrites_the_store()
    {
        var before = File.ReadAllBytes(tool.PathOf("out", "results.db"));
        Assert.Equal(2, tool.Run("export", "out", "--out", "out/results.db").ExitCode);
        Assert.Equal(before, File.ReadAllBytes(tool.PathOf("out", "results.db")));
    }

    [Fact]
    public void Partial_results_are_exported_and_reported_as_partial()
    {
        Alter("DELETE FROM runs WHERE (cell, start) IN (SELECT cell, start FROM runs LIMIT 1)");

        Assert.Contains("partial: 3 of 4 runs", tool.Run("export", "out").Error);
        Assert.Contains("partial: 3 of 4 runs", tool.Run("report", "out").Output);
        Assert.Contains("Runs from listed starts", File.ReadAllText(tool.PathOf("out", "report.html")));
    }

    [Fact]
    public void Replay_prints_every_iteration_and_notices_a_row_that_was_changed()
    {
        var row = JsonElement.Parse(tool.Run("export", "out", "--format", "json").Output)[0];
        var id = row.GetProperty("run_id").GetString()!;

        var replay = tool.Run("replay", "out", id);
        Assert.Equal(0, replay.ExitCode);
        Assert.Contains("matches the stored row", replay.Output);
        var figures = replay.Output.Split('\n').Count(line => line.TrimStart() is [>= '0' and <= '9', ..]);
        Assert.Equal(row.GetProperty("iterations").GetInt32() + 1, figures);

        Alter("UPDATE runs SET iterations = 123456");
        var changed = tool.Run("replay", "out", id);
        Assert.Equal(1, changed.ExitCode);
        Assert.Contains("iterations: stored 123456", changed.Error);
    }

    [Theory]
    [InlineData("replay out 12", "not a run id")]
    [InlineData("replay out 00000000000000000000000000000000", "holds no run")]
    [InlineData("report nowhere", "no directory")]
    [InlineData("export out --table rows", "summary")]
    [InlineData("export out --columns n,cost", "no column 'cost'")]
    [InlineData("export out --out nowhere/runs.csv", "no directory")]
    public void Bad_input_is_refused_with_its_cause(string arguments, string cause)
    {
        var result = tool.Run(arguments.Split(' '));
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error);
    }

    public void Dispose() => tool.Dispose();

    private void Alter(string sql)
    {
        using var database = Database.OpenToWrite(tool.PathOf("out", "results.db"));
        database.Execute(sql);
    }
}
