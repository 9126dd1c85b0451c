using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using OptFarm.Engine;

namespace OptFarm.Benchmarks;

/// <summary>
/// One solve of Rosenbrock's function, averaged over the same 30 starts. Each runs on one thread and never waits.
/// </summary>
[InProcess]
[WarmupCount(3)]
[IterationCount(15)]
[HideColumns("StdDev", "Median", "RatioSD", "Gen0", "Alloc Ratio")]
[MemoryDiagnoser]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class MathNetBenchmarks
{
    private const int Starts = 30;

    private double[][] starts = [];
    private MathNetPeer? peer;
    private Solver? conjugateGradient;
    private Solver? lbfgs;

    [Params(12, 96, 272)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var problem = new Case("rosenbrock", N, Starts);
        (starts, peer) = (problem.Starts, new(problem));
        (conjugateGradient, lbfgs) = (problem.Solver("conjugate-gradient"), problem.Solver("lbfgs"));
    }

    [BenchmarkCategory("CG")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Starts)]
    public long OptFarmConjugateGradient() => SolveAll(conjugateGradient!);

    [BenchmarkCategory("CG")]
    [Benchmark(OperationsPerInvoke = Starts)]
    public long MathNetConjugateGradient() => starts.Sum(start => peer!.ConjugateGradient(start).Iterations);

    [BenchmarkCategory("L-BFGS")]
    [Benchmark(Baseline = true, OperationsPerInvoke = Starts)]
    public long OptFarmLbfgs() => SolveAll(lbfgs!);

    [BenchmarkCategory("L-BFGS")]
    [Benchmark(OperationsPerInvoke = Starts)]
    public long MathNetLbfgs() => starts.Sum(start => peer!.Lbfgs(start).Iterations);

    private long SolveAll(Solver solver)
    {
        long iterations = 0;
        foreach (var start in starts)
        {
            iterations += solver.Run(start).Iterations;
        }

        return iterations;
    }
}
