using OptFarm.Engine;
using OptFarm.Studies;

namespace OptFarm.Farm.Tests;

/// <summary>A temporary directory to run studies into.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("optfarm test ");

    /// <summary>A results directory, which does not exist at first.</summary>
    public string Results => PathOf("results");

    public ResultDirectory Files => new(Results);

    public string PathOf(string name) => Path.Combine(root.FullName, name);

    public StudyProgress Run(string yaml, RunnerOptions? options = null, params IPlugin[] plugins) =>
        StudyRunner.Run(Study.Parse(yaml, plugins), Results, options, TestContext.Current.CancellationToken);

    public List<RunRow> Rows()
    {
        using var store = ResultStore.Open(Results);
        return [.. store.ReadRuns()];
    }

    /// <summary>The rows without their timings.</summary>
    public List<(string Id, string Problem, string Method, long Start, RunResult Result)> Outcomes() =>
        Rows().ConvertAll(row => (row.RunId, row.Problem, row.Method, row.Start, row.Result));

    /// <summary>The name and bytes of every file in the results directory.</summary>
    public string[] Contents() =>
        [.. Directory.GetFiles(Results).Order().Select(file => $"{file} {Convert.ToBase64String(File.ReadAllBytes(file))}")];

    public void Dispose() => root.Delete(recursive: true);
}
