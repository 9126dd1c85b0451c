using System.Diagnostics;
using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Benchmarks;

/// <summary>What it cost to run a study into a new directory, from opening the store to closing it.</summary>
/// <param name="Runs">The rows that were stored.</param>
/// <param name="Seconds">The time by the wall clock.</param>
/// <param name="ProcessSeconds">The CPU time of the whole process.</param>
/// <param name="RunCpuSeconds">The sum of cpu_ns.</param>
/// <param name="RunWallSeconds">The sum of wall_ns.</param>
/// <param name="PeakBytes">The process's largest working set, sampled ten times a second.</param>
/// <param name="StoreBytes">The size of results.db.</param>
internal sealed record TimedStudy(
    long Runs, double Seconds, double ProcessSeconds, double RunCpuSeconds, double RunWallSeconds, long PeakBytes, long StoreBytes)
{
    public static TimedStudy Of(Study study, int threads)
    {
        var directory = Directory.CreateTempSubdirectory("optfarm-");
        try
        {
            var peak = Environment.WorkingSet;
            using var sampler = new Timer(_ => peak = Math.Max(peak, Environment.WorkingSet), null, 0, 100);
            var (began, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            StudyRunner.Run(study, directory.FullName, new RunnerOptions { Threads = threads, Progress = new Progress<StudyProgress>() });
            var (elapsed, cpu) = (Stopwatch.GetElapsedTime(began), Environment.CpuUsage.TotalTime - cpuBefore);

            using var store = ResultStore.Open(directory.FullName);
            var (runs, cpuNs, wallNs) = store.ReadRuns().Aggregate(
                (Runs: 0L, Cpu: 0L, Wall: 0L), (sum, row) => (sum.Runs + 1, sum.Cpu + row.CpuNs, sum.Wall + row.WallNs));
            var size = new FileInfo(new ResultDirectory(directory.FullName).Store).Length;
            return new(runs, elapsed.TotalSeconds, cpu.TotalSeconds, cpuNs / 1e9, wallNs / 1e9, peak, size);
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    /// <summary>L-BFGS on rosenbrock, the load of most of these measurements.</summary>
    public static TimedStudy OfLbfgs(int n, long starts, int threads) => Of(
        Study.Parse($"{{dimensions: {n}, starts: {{count: {starts}}}, problems: [rosenbrock], methods: [lbfgs]}}"), threads);

    /// <summary>Has the farm's own code compiled, which a process pays for once.</summary>
    public static void WarmUp() => OfLbfgs(n: 96, starts: 3000, threads: 1);
}
