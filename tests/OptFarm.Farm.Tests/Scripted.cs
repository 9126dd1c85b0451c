using OptFarm.Engine;

namespace OptFarm.Farm.Tests;

/// <summary>The problem <c>scripted</c>: f = ½‖x‖², which calls back into a test.</summary>
internal sealed class Scripted : IPlugin
{
    /// <summary>Called when a worker creates the objective, with n.</summary>
    public Action<int> OnCreate { get; init; } = _ => { };

    /// <summary>Called at every evaluation, with the first coordinate.</summary>
    public Action<double> OnEvaluate { get; init; } = _ => { };

    public void Register(Registry registry) => registry.Add(new ProblemComponent("scripted", "A bowl.", (_, context) =>
        new Problem(context.Dimension, _ =>
        {
            OnCreate(context.Dimension);
            return new Bowl(OnEvaluate);
        })));

    private sealed class Bowl(Action<double> onEvaluate) : Objective
    {
        public override double Value(WorkVector x)
        {
            onEvaluate(x.Span[0]);
            return x.Dot(x) / 2;
        }

        public override double Evaluate(WorkVector x, WorkVector g)
        {
            x.Span.CopyTo(g.Span);
            return Value(x);
        }
    }
}
