using OptFarm.Farm;

namespace OptFarm.Benchmarks;

internal sealed class FarmOverhead() : Measurement("farm-overhead", "the CPU time that the farm adds to that of its runs")
{
    public override void Run()
    {
        TimedStudy.WarmUp();
        var threads = Environment.ProcessorCount;
        Table(
            $"The process's CPU time beyond the sum of cpu_ns, on {threads} threads; " +
            $"reading the clock costs {ThreadClock.Cost} ns",
            "n", "runs", "µs per run", "µs added", "of that in the store", "added");
        foreach (var (n, starts) in ((int, long)[])[(12, 200_000), (48, 100_000), (72, 100_000), (96, 60_000), (272, 16_000)])
        {
            var study = TimedStudy.OfLbfgs(n, starts, threads);
            var added = study.ProcessSeconds - study.RunCpuSeconds;
            Row(
                n, $"{study.Runs:N0}", $"{study.RunCpuSeconds / study.Runs * 1e6:0}", $"{added / study.Runs * 1e6:0.0}",
                $"{study.StoreSeconds / study.Runs * 1e6:0.0}", $"{added / study.RunCpuSeconds:0.0%}");
        }
    }
}
