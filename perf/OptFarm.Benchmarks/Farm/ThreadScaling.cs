using OptFarm.Studies;

namespace OptFarm.Benchmarks;

internal sealed class ThreadScaling() : Measurement("threads", "configs/scaling.yaml on 1, 2, 4, … threads")
{
    private const int Rounds = 5;

    public override void Run()
    {
        var study = Study.Load(Path.Combine(AppContext.BaseDirectory, "configs", "scaling.yaml"));
        TimedStudy.WarmUp();
        var counts = Enumerable.Range(0, int.Log2(Environment.ProcessorCount) + 1).Select(power => 1 << power).ToList();

        // The counts take turns, so that a drift in the machine's speed meets them all.
        var best = Enumerable.Range(0, Rounds)
            .SelectMany(_ => counts.Select(threads => (Threads: threads, Timed: new TimedStudy(study, threads))))
            .GroupBy(round => round.Threads, round => round.Timed)
            .ToDictionary(rounds => rounds.Key, rounds => rounds.MinBy(timed => timed.Seconds)!);

        Table(
            $"configs/scaling.yaml, {best[1].Runs:N0} runs, the best of {Rounds}",
            "threads", "seconds", "speed-up", "sum of cpu_ns, s", "threads' time in runs");
        foreach (var (threads, timed) in best)
        {
            Row(
                threads, $"{timed.Seconds:0.00}", $"{best[1].Seconds / timed.Seconds:0.00}", $"{timed.RunCpuSeconds:0.00}",
                $"{timed.RunCpuSeconds / (threads * timed.Seconds):0.0%}");
        }
    }
}
