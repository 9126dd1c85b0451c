using System.Runtime.Intrinsics;

namespace OptFarm.Benchmarks;

internal sealed class VectorGain() : Measurement("vector", "the engine beside the same algorithms in scalar loops; try DOTNET_EnableAVX512=0 too")
{
    public override void Run()
    {
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Table($"rosenbrock with {bits}-bit vectors: µs per solve (evaluations)", "method", "n", "engine", "scalar loops", "gain");
        foreach (var (method, memory) in ((string, int)[])[("conjugate-gradient", 0), ("lbfgs", 6)])
        {
            foreach (var n in (int[])[12, 96, 1086])
            {
                var problem = new Case("rosenbrock", n);
                Score vector = problem.Measure(method), scalar = problem.Measure(new ScalarSolver(problem, memory).Run);
                Row(
                    method,
                    n,
                    $"{vector.Microseconds} ({vector.Evaluations:N0})",
                    $"{scalar.Microseconds} ({scalar.Evaluations:N0})",
                    $"{scalar.Nanoseconds / vector.Nanoseconds:N1}×");
            }
        }
    }
}
