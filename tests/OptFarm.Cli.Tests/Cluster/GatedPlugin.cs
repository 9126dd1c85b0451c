using OptFarm.Engine;

namespace OptFarm.Cli.Tests;

/// <summary>
/// The problem <c>gated</c>, f = ½‖x‖². At n = 8, task I of a job array stands still for as long as there is a file gateI
/// beside its results directory. So a test finds the task midway, however fast or slow the machine is.
/// </summary>
public sealed class GatedPlugin : IPlugin
{
    public void Register(Registry registry) => registry.AddProblem(new("gated", "A bowl.", Create));

    private static Bowl Create(Settings settings, int n)
    {
        while (n == 8 && IsGateShut())
        {
            Thread.Sleep(50);
        }

        return new Bowl();
    }

    /// <summary>A task works in DIR/slurm. Before it has a store it is checking the study, which creates f as well.</summary>
    private static bool IsGateShut() =>
        Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") is { } task
        && File.Exists($"../../gate{task}")
        && File.Exists($"../shards/{task}/results.db");

    private sealed class Bowl : Function
    {
        public override double Value(ReadOnlySpan<double> x)
        {
            var sum = 0.0;
            foreach (var coordinate in x)
            {
                sum += coordinate * coordinate;
            }

            return sum / 2;
        }

        public override void Gradient(ReadOnlySpan<double> x, Span<double> gradient) => x.CopyTo(gradient);
    }
}
