using System.Text.RegularExpressions;
using OptFarm.Farm;

namespace OptFarm.Cli.Tests;

/// <summary>The tool, pointed at the cluster of <c>.ci/slurm-local.sh</c> and never at any other.</summary>
internal sealed partial class LocalSlurm : IDisposable
{
    private const string Variable = "OPTFARM_TEST_SLURM_CONF";

    private LocalSlurm(string configuration)
    {
        // A developer's defaults, such as SLURM_CLUSTERS or SBATCH_PARTITION, are meant for another cluster.
        var names = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        foreach (var name in names.Where(name => SlurmVariable().IsMatch(name)))
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        Tool.Environment["SLURM_CONF"] = configuration;
    }

    public Tool Tool { get; } = new();

    /// <summary>Skips the test where the cluster was not started, except in CI, where that is a failure.</summary>
    public static LocalSlurm Connect()
    {
        const string Absent = $"{Variable} names no file. As root: eval \"$(.ci/slurm-local.sh start)\"";
        var configuration = Environment.GetEnvironmentVariable(Variable);
        if (!File.Exists(configuration))
        {
            Assert.False(Environment.GetEnvironmentVariable("CI") == "true", Absent);
            Assert.Skip(Absent);
        }

        return new LocalSlurm(configuration);
    }

    /// <summary>Runs one of Slurm's clients, and returns what it printed.</summary>
    public string Run(string client, params string[] arguments) =>
        Tool.StartProgram(client, arguments).Wait().Succeeded().Output.Trim();

    public ToolProcess StartSubmit(string output, params string[] arguments) =>
        Tool.Start(["submit", "--out", output, .. arguments]);

    public ToolResult Submit(string output, params string[] arguments) => StartSubmit(output, arguments).Wait();

    public Submission SubmissionOf(string output) => Submission.Read(new ClusterDirectory(Tool.PathOf(output)))!;

    /// <summary>The ids of this test's jobs that have not ended. Slurm knows them by their working directory.</summary>
    public string[] ActiveJobs() =>
    [
        .. Run("squeue", "--noheader", "--format=%F|%Z").Split('\n')
            .Where(line => line.Contains(Path.GetFileName(Tool.Directory), StringComparison.Ordinal))
            .Select(line => line.Split('|')[0]).Distinct(),
    ];

    public void AwaitJobs() => Wait.For("the jobs to end", () => ActiveJobs().Length == 0);

    public void Dispose()
    {
        if (ActiveJobs() is { Length: > 0 } jobs)
        {
            Tool.StartProgram("scancel", jobs).Wait();
            AwaitJobs();
        }

        Tool.Dispose();
    }

    [GeneratedRegex("^(SLURM|SBATCH|SQUEUE|SCANCEL|SCONTROL)_")]
    private static partial Regex SlurmVariable();
}
