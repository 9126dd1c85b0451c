using OptFarm.Engine;

namespace OptFarm.Studies.Tests;

public class CombinationCheckTests
{
    [Theory]
    [InlineData("dimensions: [2, 3]\nmethods: {name: ‸gd, step: {name: constant, relaxation: [0.5, 1]}}", "Lipschitz")]
    [InlineData("problems: [rosenbrock, wood]\nmethods: [lbfgs, ‸heavy-ball]", "heavy-ball cannot run on rosenbrock")]
    [InlineData("problems: [laplacian, wood]\nmethods: [‸heavy-ball]", "heavy-ball cannot run on wood")]
    [InlineData("problems: [wood, {formula: x1^2}]\nmethods: [lbfgs, cg]\nstop: {rule: ‸distance}", "known minimizer")]
    [InlineData("problems: {formula: x1^2, constraints: x1 = 1}\nmethods: {name: ‸lbfgs, penalty: barrier}", "equality")]
    public void What_leaves_a_method_or_a_problem_nothing_to_run_is_refused_once(string marked, string phrase) =>
        Sample.AssertRefused(marked, phrase);

    [Fact]
    public void A_method_that_suits_only_some_problems_gets_one_notice_and_no_solver_for_the_others()
    {
        var study = Study.Parse(Sample.Text(
            "problems: [rosenbrock, laplacian, power-on-disc]",
            "dimensions: [2, 3]",
            "methods: [lbfgs, {name: gd, step: {name: constant, relaxation: [0.5, 1]}}]"));

        Assert.StartsWith(
            "gradient-descent(step=constant) cannot run on rosenbrock, power-on-disc, where its runs get the status error",
            Assert.Single(study.Notices),
            StringComparison.Ordinal);
        var cell = study.Plan.CellAt(1);
        var refusal = Assert.Throws<NotSupportedException>(() => new Solver(cell.Problem, cell.Method, cell.Stop));
        Assert.Contains("Lipschitz", refusal.Message, StringComparison.Ordinal);
    }
}
