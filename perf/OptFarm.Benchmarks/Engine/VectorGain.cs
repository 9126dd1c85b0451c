using System.Runtime.Intrinsics;

namespace OptFarm.Benchmarks;

internal sealed class VectorGain()
    : Measurement("vector", "the engine beside the same algorithms in scalar loops; try DOTNET_EnableAVX512=0 too")
{
    public override void Run()
    {
        var bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Table($"rosenbrock with {bits}-bit vectors: µs per solve (evaluations)", "method", "n", "engine", "scalar loops", "gain");
        foreach (var (method, memory) in ((string, int)[])[("conjugate-gradient", 0), ("lbfgs", 6)])
        {
            foreach (var problem in Case.AtEachDimension("rosenbrock"))
            {
                var scores = problem.Race(one => one.Measure(method), one => one.Measure(new ScalarSolver(one, memory).Run));
                var (vector, scalar) = (scores[0], scores[1]);
                Row(
                    method,
                    problem.N,
                    $"{vector.Microseconds} ({vector.Evaluations:N0})",
                    $"{scalar.Microseconds} ({scalar.Evaluations:N0})",
                    $"{scalar.Nanoseconds / vector.Nanoseconds:N1}×");
            }
        }
    }
}
