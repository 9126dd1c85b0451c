using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Benchmarks;

internal sealed class LargeDimension() : Measurement("large-n", "the memory of L-BFGS up to n = 1,000,000")
{
    public override void Run()
    {
        TimedStudy.WarmUp();
        var idle = Environment.WorkingSet;
        Table(
            "lbfgs on ellipsoid to ‖g‖ ≤ 1e-6, one run",
            "n", "converged", "CPU seconds", "memory planned", "peak memory above idle", "bytes / n");
        foreach (var n in (int[])[250_000, 500_000, 1_000_000])
        {
            var study = Study.Parse($"{{dimensions: {n}, starts: {{count: 1}}, problems: [ellipsoid], methods: [lbfgs]}}");
            var timed = new TimedStudy(study, threads: 1);
            var used = TimedStudy.PeakBytes - idle;
            var planned = MemoryPlan.For(study.Plan, threads: 1).WorkerBytes;
            Row(
                $"{n:N0}", timed.Converged, $"{timed.RunCpuSeconds:0.00}",
                ByteSize.Format(planned), ByteSize.Format(used), used / n);
        }
    }
}
