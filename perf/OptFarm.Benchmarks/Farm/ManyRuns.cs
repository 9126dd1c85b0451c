using OptFarm.Farm;

namespace OptFarm.Benchmarks;

internal sealed class ManyRuns() : Measurement("many-runs", "the rate and the memory of 2 million runs at n = 2")
{
    public override void Run()
    {
        var threads = Environment.ProcessorCount;
        Table(
            $"lbfgs on rosenbrock at n = 2, stored, on {threads} threads",
            "runs", "seconds", "runs/s", "peak memory", "results.db");
        foreach (var starts in (long[])[200_000, 2_000_000])
        {
            var study = TimedStudy.OfLbfgs(n: 2, starts, threads);
            Row(
                $"{study.Runs:N0}", $"{study.Seconds:0.0}", $"{study.Runs / study.Seconds:N0}",
                ByteSize.Format(TimedStudy.PeakBytes), ByteSize.Format(study.StoreBytes));
        }
    }
}
