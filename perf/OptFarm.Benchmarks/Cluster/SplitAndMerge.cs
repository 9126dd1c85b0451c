using System.Diagnostics;
using OptFarm.Farm;
using OptFarm.Reports;
using OptFarm.Studies;

namespace OptFarm.Benchmarks;

internal sealed class SplitAndMerge() : Measurement("split-merge", "what it costs to run 2 million runs as shards and merge them")
{
    /// <summary>Runs of microseconds, beside which the cost of a shard shows most.</summary>
    private const string Yaml = """
        dimensions: [2, 3, 4, 5, 6]
        starts: {count: 100000}
        problems: [rosenbrock, ellipsoid]
        methods: [lbfgs, conjugate-gradient]
        """;

    public override void Run()
    {
        var study = Study.Parse(Yaml);
        TimedStudy.WarmUp();
        Table(
            $"{study.Plan.RunCount:N0} runs; the shards run one after another, on one thread",
            "shards", "all shards, s", "merge, s", "rows/s", "merge again, s", "report, s", "bytes/row", "peak memory");
        foreach (var count in (int[])[1, 10, 100])
        {
            var scratch = Directory.CreateTempSubdirectory("optfarm-");
            try
            {
                Measure(study, count, new ClusterDirectory(scratch.FullName));
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        }
    }

    private static void Measure(Study study, int count, ClusterDirectory parts)
    {
        var merged = new ResultDirectory(Path.Combine(parts.Results, "merged"));
        string[] sources = [.. Shard.All(count).Select(parts.PathOf)];
        var running = Shard.All(count).Sum(shard =>
            Seconds(() => StudyRunner.Run(study, parts.PathOf(shard), new RunnerOptions { Shard = shard, Threads = 1 })));

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var peak = 0L;
        using var sampler = new Timer(_ => peak = Math.Max(peak, Environment.WorkingSet), null, 0, 100);
        var merging = Seconds(() => Merger.Merge(sources, merged.Path, default));
        var again = Seconds(() => Merger.Merge(sources, merged.Path, default));
        var reporting = Seconds(() => ResultFiles.Write(merged.Path, page: true, [], default));

        var runs = study.Plan.RunCount;
        Row(
            count, $"{running:0.0}", $"{merging:0.0}", $"{runs / merging:N0}", $"{again:0.0}", $"{reporting:0.0}",
            new FileInfo(merged.Store).Length / runs, ByteSize.Format(peak));
    }

    private static double Seconds(Action work)
    {
        var began = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
