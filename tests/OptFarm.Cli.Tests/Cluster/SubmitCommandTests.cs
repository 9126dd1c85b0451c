namespace OptFarm.Cli.Tests;

/// <summary>What <c>submit</c> does without Slurm, which an empty PATH hides.</summary>
public sealed class SubmitCommandTests : IDisposable
{
    private readonly Tool tool = new() { Environment = { ["PATH"] = "" } };

    public SubmitCommandTests() => tool.Write("s.yaml", StudyFiles.Quick);

    [Fact]
    public void A_missing_sbatch_exits_with_1_and_writes_nothing()
    {
        var result = tool.Run("submit", "s.yaml", "--shards", "2", "--out", "out");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("sbatch: command not found", result.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(tool.PathOf("out")));
    }

    [Fact]
    public void A_dry_run_prints_both_scripts_and_writes_nothing()
    {
        var result = tool.Run("submit", "s.yaml", "--shards", "3", "--max-parallel", "2", "--dry-run", "--", "--comment", "a b");

        Assert.Equal(2, result.Succeeded().Output.Split("#!/bin/sh").Length - 1);
        Assert.Contains("--comment 'a b' --array=1-3%2", result.Output, StringComparison.Ordinal);
        Assert.Contains("--comment 'a b' --dependency=afterany:", result.Output, StringComparison.Ordinal);
        Assert.False(Directory.Exists(tool.PathOf("results")));
    }

    [Theory]
    [InlineData("--shards", "s.yaml")]
    [InlineData("--shards takes", "s.yaml", "--shards", "0")]
    [InlineData("--max-parallel takes", "s.yaml", "--shards", "2", "--max-parallel", "many")]
    [InlineData("does not know '--time=5'", "s.yaml", "--shards", "2", "--time=5")]
    [InlineData("does not know '--time=5'", "--time=5", "s.yaml", "--shards", "2")]
    [InlineData("'--array=1-9' cannot", "s.yaml", "--shards", "2", "--", "--array=1-9")]
    [InlineData("'--wait' cannot", "s.yaml", "--shards", "2", "--", "--wait")]
    [InlineData("absent.yaml", "absent.yaml", "--shards", "2")]
    public void Bad_input_names_its_cause_and_exits_with_2(string message, params string[] arguments)
    {
        var result = tool.Run(["submit", .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    public void Dispose() => tool.Dispose();
}
