using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Benchmarks;

internal sealed class LargeDimension() : Measurement("large-n", "the memory of L-BFGS up to n = 1,000,000")
{
    public override void Run()
    {
        TimedStudy.WarmUp();
        var idle = Environment.WorkingSet;
        Table("lbfgs on ellipsoid to ‖g‖ ≤ 1e-6, one run", "n", "CPU seconds", "memory planned", "memory above idle", "bytes / n");
        foreach (var n in (int[])[250_000, 500_000, 1_000_000])
        {
            var study = Study.Parse($"{{dimensions: {n}, starts: {{count: 1}}, problems: [ellipsoid], methods: [lbfgs]}}");
            var timed = TimedStudy.Of(study, threads: 1);
            var used = timed.PeakBytes - idle;
            Row(
                $"{n:N0}", $"{timed.RunCpuSeconds:0.00}", ByteSize.Format(MemoryPlan.For(study.Plan, threads: 1).WorkerBytes),
                ByteSize.Format(used), used / n);
        }
    }
}
