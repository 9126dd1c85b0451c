namespace OptFarm.Benchmarks;

internal sealed class Oversubscription() : Measurement("cpu-clock", "cpu_ns against wall_ns with more threads than cores")
{
    public override void Run()
    {
        TimedStudy.WarmUp();
        var cores = Environment.ProcessorCount;
        Table(
            $"lbfgs on rosenbrock at n = 1086, the same runs each time, on {cores} cores",
            "threads", "mean cpu_ns", "ratio", "mean wall_ns", "ratio");
        TimedStudy? first = null;
        foreach (var threads in (int[])[cores, 4 * cores])
        {
            var study = TimedStudy.OfLbfgs(n: 1086, starts: 200 * cores, threads);
            first ??= study;
            Row(
                threads,
                $"{study.RunCpuSeconds / study.Runs * 1e9:N0}", $"{study.RunCpuSeconds / first.RunCpuSeconds:0.00}",
                $"{study.RunWallSeconds / study.Runs * 1e9:N0}", $"{study.RunWallSeconds / first.RunWallSeconds:0.00}");
        }
    }
}
