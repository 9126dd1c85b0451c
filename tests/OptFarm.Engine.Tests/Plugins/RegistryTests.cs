namespace OptFarm.Engine.Tests;

public sealed class RegistryTests
{
    private readonly Registry registry = new();

    [Theory]
    [InlineData("L-BFGS", "lbfgs(step=wolfe(c2=0.9))")]
    [InlineData("Steepest_Descent", "gradient-descent")]
    [InlineData("Polak–Ribière", "conjugate-gradient(beta=polak-ribiere,step=wolfe(c2=0.1))")]
    [InlineData("BFGS", "variable-metric(step=wolfe(c2=0.9))")]
    [InlineData("pearson2", "variable-metric(restart=n,step=wolfe(c2=0.1),update=pearson-2)")]
    public void A_name_is_found_as_people_write_it_and_gets_its_defaults(string name, string identity) =>
        Assert.Equal(identity, registry.Find(ComponentKind.Direction, name)!.Complete().Identity);

    [Fact]
    public void Spelling_out_a_default_keeps_the_identity() =>
        Assert.Equal(
            Make.Method("lbfgs").Complete().Identity,
            Make.Method("lbfgs memory=6 step=wolfe step.c2=0.9 gradient=exact").Complete().Identity);

    [Fact]
    public void A_name_or_key_that_is_taken_is_refused()
    {
        Assert.Throws<ArgumentException>(() => registry.AddDirection("CG", "", (_, _) => new Faulty()));
        Assert.Throws<ArgumentException>(
            () => registry.AddDirection("mine", "", (_, _) => new Faulty(), Option.Number("step", "", 1)));
    }

    [Fact]
    public void An_exception_in_a_direction_is_the_result_of_that_run()
    {
        registry.AddDirection("faulty", "", (_, _) => new Faulty());
        var result = Run(registry.Find(ComponentKind.Direction, "faulty")!, "");
        Assert.Equal(
            (RunStatus.Error, 1, "InvalidOperationException: out of ideas"), (result.Status, result.Iterations, result.Message));
    }

    [Fact]
    public void A_step_rule_that_ignores_the_budget_still_ends()
    {
        registry.AddStep("stubborn", "", (_, _) => new Stubborn());
        var method = Make.Method("gd").With(GradientDescent.Component.Step, registry.Find(ComponentKind.Step, "stubborn")!);
        var result = Run(method, "max-evaluations=5");
        Assert.Equal((RunStatus.EvaluationLimit, 5), (result.Status, result.FunctionEvaluations));
    }

    private static RunResult Run(Settings method, string stop)
    {
        using var solver = new Solver(Make.Problem("rosenbrock", 2), method, Make.Stop(stop));
        return solver.Run([-1.2, 1], cancellation: TestContext.Current.CancellationToken);
    }

    private sealed class Faulty : Direction
    {
        public override void Next(Iterate iterate) => throw new InvalidOperationException("out of ideas");
    }

    private sealed class Stubborn : StepRule
    {
        public override double Find(Line line)
        {
            var alpha = 1.0;
            while (line.Value(alpha) >= line.F)
            {
                alpha /= 2;
            }

            return alpha;
        }
    }
}
