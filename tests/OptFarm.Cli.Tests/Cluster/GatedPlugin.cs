using OptFarm.Engine;

namespace OptFarm.Cli.Tests;

/// <summary>
/// The problem <c>gated</c>, f = ½‖x‖². At n = 8, task I of a job array stands still for as long as there is a file gateI
/// beside its results directory. So a test finds the task midway, however fast or slow the machine is.
/// </summary>
public sealed class GatedPlugin : IPlugin
{
    public void Register(Registry registry) => registry.AddProblem(new("gated", "A bowl.", (_, _) => Function.From(Evaluate)));

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        while (x.Length == 8 && IsGateShut())
        {
            Thread.Sleep(50);
        }

        x.CopyTo(gradient);
        return x.ToArray().Sum(coordinate => coordinate * coordinate) / 2;
    }

    /// <summary>A task works in DIR/slurm. Before it has a store it is checking the study, which evaluates f as well.</summary>
    private static bool IsGateShut() =>
        Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") is { } task
        && File.Exists($"../../gate{task}")
        && File.Exists($"../shards/{task}/results.db");
}
