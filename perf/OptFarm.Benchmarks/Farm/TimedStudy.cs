using System.Diagnostics;
using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Benchmarks;

/// <summary>What it cost to run a study into a new directory, from opening the store to closing it.</summary>
internal sealed class TimedStudy : IProgress<StudyProgress>
{
    public TimedStudy(Study study, int threads)
    {
        var directory = Directory.CreateTempSubdirectory("optfarm-");
        try
        {
            var (processBefore, storeBefore) = (Environment.CpuUsage.TotalTime, ThreadClock.Now());
            var began = Stopwatch.GetTimestamp();
            StudyRunner.Run(study, directory.FullName, new RunnerOptions { Threads = threads, Progress = this });
            Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
            ProcessSeconds = (Environment.CpuUsage.TotalTime - processBefore).TotalSeconds;
            StoreSeconds = (ThreadClock.Now() - storeBefore) / 1e9;

            using var store = ResultStore.Open(directory.FullName);
            foreach (var row in store.ReadRuns())
            {
                Runs++;
                Converged += row.Result.Status == Engine.RunStatus.Converged ? 1 : 0;
                RunCpuSeconds += row.CpuNs / 1e9;
                RunWallSeconds += row.WallNs / 1e9;
            }

            StoreBytes = new FileInfo(new ResultDirectory(directory.FullName).Store).Length;
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    /// <summary>The most memory that this process has held so far. A measurement that shows it is run by itself.</summary>
    public static long PeakBytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return process.PeakWorkingSet64;
        }
    }

    /// <summary>The rows that were stored.</summary>
    public long Runs { get; }

    public long Converged { get; }

    /// <summary>The time by the wall clock.</summary>
    public double Seconds { get; }

    /// <summary>The CPU time of the whole process.</summary>
    public double ProcessSeconds { get; }

    /// <summary>The CPU time of the thread that stores the rows.</summary>
    public double StoreSeconds { get; }

    /// <summary>The sum of cpu_ns.</summary>
    public double RunCpuSeconds { get; }

    /// <summary>The sum of wall_ns.</summary>
    public double RunWallSeconds { get; }

    /// <summary>The size of results.db.</summary>
    public long StoreBytes { get; }

    /// <summary>L-BFGS on rosenbrock, the load of most of these measurements.</summary>
    public static TimedStudy OfLbfgs(int n, long starts, int threads) =>
        new(Study.Parse($"{{dimensions: {n}, starts: {{count: {starts}}}, problems: [rosenbrock], methods: [lbfgs]}}"), threads);

    /// <summary>Has the farm's own code compiled, which a process pays for once.</summary>
    public static void WarmUp() => OfLbfgs(n: 96, starts: 3000, threads: 1);

    /// <summary>Listening makes the farm forecast the time left, as it does for the tool.</summary>
    public void Report(StudyProgress value)
    {
    }
}
