namespace OptFarm.Cli.Tests;

public sealed class DiskFailureTests : IDisposable
{
    private readonly Tool tool = new();

    public DiskFailureTests() => tool.Write("quick.yaml", StudyFiles.Quick);

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("1/1")]
    [InlineData("1/2")]
    public void A_disk_that_fills_up_is_a_clear_failure_and_what_was_stored_stays(string shard)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs ulimit.");
        tool.Write("large.yaml", StudyFiles.Quick.Replace("count: 6", "count: 20000"));
        tool.Run("run", "quick.yaml", "--out", "out", "--no-report").Succeeded();
        var stored = tool.Outcomes("out");
        string[] run = ["run", "large.yaml", "--out", "out", "--no-report", "--shard", shard];

        // A limit on the size of files needs no privilege. It would also hit the file in which the runtime maps its code.
        tool.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        var result = tool.StartProgram("sh", ["-c", "ulimit -f 600; exec \"$@\"", "sh", Tool.Executable, .. run]).Wait();

        AssertFailure(result, "disk may be full");
        Assert.Subset(tool.Outcomes("out").ToHashSet(), stored.ToHashSet());
        Assert.Matches("runs on .* which holds the other", tool.Run(run).Succeeded().Error);
    }

    [Fact]
    public void A_read_only_directory_cannot_be_written_but_can_be_read_even_after_a_kill()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Unix modes and setpriv.");
        tool.StartEndless().Kill();
        File.Delete(tool.PathOf("out", "results.db-shm"));
        tool.StartProgram("chmod", "-R", "a-w", "out").Wait().Succeeded();
        try
        {
            AssertFailure(RunUnprivileged("run", "quick.yaml", "--out", "out"), "cannot write to 'out'");
            Assert.Contains("2 of 4 runs stored", RunUnprivileged("status", "out").Succeeded().Output);
        }
        finally
        {
            tool.StartProgram("chmod", "-R", "u+w", "out").Wait();
        }
    }

    [Fact]
    public void An_unwritable_directory_of_the_last_study_is_found_before_the_first_starts()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Unix modes and setpriv.");
        tool.Write("last.yaml", StudyFiles.Quick);
        tool.StartProgram("mkdir", "-p", "-m", "555", "results/last").Wait().Succeeded();

        AssertFailure(RunUnprivileged("run", "quick.yaml", "last.yaml"), "cannot write to 'results/last': permission is denied");

        Assert.Equal([tool.PathOf("results", "last")], Directory.GetFileSystemEntries(tool.PathOf("results")));
    }

    [Fact]
    public void A_damaged_store_is_a_clear_failure()
    {
        tool.Write("out/results.db", "This was once a database, before somebody saved a letter over it.");

        AssertFailure(tool.Run("run", "quick.yaml", "--out", "out"), "is damaged");
        AssertFailure(tool.Run("status", "out"), "is damaged");
    }

    [Theory]
    [InlineData(".", "holds other files")]
    [InlineData("quick.yaml", "is a file")]
    [InlineData("quick.yaml/below", "cannot write to")]
    public void A_place_that_is_not_ours_is_a_clear_failure(string directory, string message)
    {
        AssertFailure(tool.Run("run", "quick.yaml", "--out", directory), message);

        Assert.Single(Directory.GetFileSystemEntries(tool.Directory));
    }

    private static void AssertFailure(ToolResult result, string message)
    {
        Assert.Contains(message, result.Error);
        Assert.DoesNotContain("   at ", result.Error);
        Assert.Equal(1, result.ExitCode);
    }

    /// <summary>Root obeys a file's mode only without the capability to override it.</summary>
    private ToolResult RunUnprivileged(params string[] arguments) => Environment.IsPrivilegedProcess
        ? tool.StartProgram("setpriv", ["--bounding-set=-dac_override", Tool.Executable, .. arguments]).Wait()
        : tool.Run(arguments);
}
