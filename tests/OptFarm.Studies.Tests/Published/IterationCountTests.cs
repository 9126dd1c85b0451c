using OptFarm.Engine;

namespace OptFarm.Studies.Tests;

public sealed class IterationCountTests
{
    /// <summary>The counts are M. Tsymbal's (Odesa, 2017), and f is from an independent program that repeats them.</summary>
    [Theory]
    [InlineData("rosenbrock", "-1.2, 1", "1e-6", 3, 29, 4.788018125e-07)]
    [InlineData("rosenbrock", "1, -1.2", "1e-6", 3, 21, 3.391548508e-09)]
    [InlineData("rosenbrock", "0, 0", "1e-6", 3, 24, 2.737461713e-08)]
    [InlineData("rosenbrock", "-1, -1", "1e-6", 4, 59, 2.994452373e-08)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-8", 3, 35, 1.578981212e-09)]
    [InlineData("powell-singular", "1, 1, 1, 1", "1e-6", 3, 21, 1.221720969e-05)]
    [InlineData("powell-singular", "0, 2, -1, 1", "1e-6", 3, 27, 5.227643725e-06)]
    [InlineData("himmelblau", "1, 4", "1e-6", 4, 17, 2.903130797e-10)]
    [InlineData("himmelblau", "0, 0", "1e-6", 4, 30, 6.010914414e-07)]
    [InlineData("himmelblau", "2.5, 2.5", "1e-6", 4, 13, 1.895113834e-10)]
    [InlineData("himmelblau", "1, 4", "1e-8", 4, 18, 2.902591626e-10)]
    [InlineData("himmelblau", "1, 4", "1e-8", 3, 12, 2.309175193e-08)]
    [InlineData("himmelblau", "0, 0", "1e-8", 3, 23, 9.940735891e-09)]
    [InlineData("himmelblau", "2.5, 2.5", "1e-8", 4, 14, 1.558067837e-10)]
    [InlineData("two-equations", "0.2, 0.3", "1e-6", 3, 21, 5.922562772)]
    [InlineData("two-equations", "1, 1", "1e-8", 3, 27, 5.922562761)]
    [InlineData("mean-valley-3d", "0, 0, 0", "1e-6", 4, 51, 1.653581865e-08)]
    [InlineData("mean-valley-3d", "0, 0, 0", "1e-6", 3, 23, 4.836472825e-07)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-8", 3, 33, 1.087634838e-12)]
    [InlineData("mean-valley-3d", "0, 0, 0", "1e-8", 4, 53, 2.860635492e-10)]
    [InlineData("mean-valley-3d", "2.3, 1, -0.3", "1e-8", 3, 25, 2.657095947e-09)]
    [InlineData("beale", "1, 1", "1e-6", 3, 15, 1.754950954e-09)]
    [InlineData("beale", "2, 0.2", "1e-8", 3, 17, 2.341302415e-08)]
    [InlineData("beale", "1, 1", "1e-8", 3, 15, 1.754950954e-09)]
    [InlineData("beale", "3.2, -0.1", "1e-8", 3, 12, 1.013303545e-07)]
    [InlineData("shallow-valley", "-0.5, 1.7", "1e-6", 3, 12, 3.137059827e-06)]
    [InlineData("shallow-valley", "1, -1.2", "1e-8", 4, 25, 1.109197651e-07)]
    [InlineData("shallow-valley", "1, -1.2", "1e-8", 3, 19, 8.996219441e-08)]
    [InlineData("shallow-valley", "-0.5, 1.7", "1e-8", 3, 16, 2.064987815e-08)]
    [InlineData("shallow-valley", "-1, -1", "1e-8", 4, 21, 2.344354938e-07)]
    [InlineData("steep-valley", "-1.2, 1", "1e-6", 3, 3, 4.63829973e-15)]
    [InlineData("steep-valley", "-1.2, 1", "1e-8", 4, 3, 4.63829973e-15)]
    [InlineData("steep-valley", "1, -1.2", "1e-8", 3, 6, 7.11843987e-09)]
    [InlineData("cubic-valley", "-0.5, 1.7", "1e-6", 4, 58, 1.92069441e-07)]
    [InlineData("powell-singular-40", "-1, 0, 1, 0", "1e-8", 3, 31, 5.412836485e-06)]
    [InlineData("exponential-ridge", "0.1, 0.1", "1e-6", 4, 19, -0.9999997805)]
    [InlineData("exponential-ridge", "0.1, 0.1", "1e-8", 3, 11, -0.9999999847)]
    [InlineData("exponential-ridge", "2, 2", "1e-8", 4, 13, -0.9999999352)]
    [InlineData("exponential-ridge", "0.5, 0.7", "1e-8", 3, 10, -0.9999999946)]
    public void The_multi_step_method_takes_the_published_iterations(
        string problem, string start, string tolerance, int steps, int iterations, double f) =>
        Repeats(problem, start, $"{{name: multi-step, steps: {steps}, coefficients: hessian}}", tolerance, iterations, f);

    /// <summary>The figures are from an independent program.</summary>
    [Theory]
    [InlineData("rosenbrock", "-1.2, 1", "1e-2", "never", 56, 0.0001656167154)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-3", "never", 56, 0.0001656167154)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-5", "never", 57, 0.0001652591766)]
    [InlineData("powell-singular", "3, -1, 0, 1", "1e-2", "never", 23, 0.002292541599)]
    [InlineData("powell-singular", "3, -1, 0, 1", "1e-4", "never", 31, 0.0006480083562)]
    [InlineData("powell-singular", "3, -1, 0, 1", "1e-5", "never", 50, 8.799944468e-05)]
    [InlineData("cubic-valley", "-1.2, 1", "1e-3", "never", 6, 8.809622824e-06)]
    [InlineData("cubic-valley", "-1.2, 1", "1e-4", "never", 6, 8.809622824e-06)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-2", "never", 12, 0.001518082057)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-3", "never", 13, 0.001467370285)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-5", "never", 17, 6.034982384e-05)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-2", "n", 25, 0.02809876386)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-4", "n", 31, 2.313053714e-05)]
    [InlineData("rosenbrock", "-1.2, 1", "1e-5", "n", 33, 3.13102251e-10)]
    [InlineData("powell-singular", "3, -1, 0, 1", "1e-3", "n", 26, 0.002637629102)]
    [InlineData("powell-singular", "3, -1, 0, 1", "1e-4", "n", 30, 0.001239723524)]
    [InlineData("cubic-valley", "-1.2, 1", "1e-2", "n", 3, 0.03477522498)]
    [InlineData("cubic-valley", "-1.2, 1", "1e-3", "n", 11, 0.001379727968)]
    [InlineData("cubic-valley", "-1.2, 1", "1e-5", "n", 17, 3.28101009e-09)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-2", "n", 10, 0.003393686569)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-4", "n", 12, 0.0007601525047)]
    [InlineData("mean-valley-3d", "-1.2, 2, 0", "1e-5", "n", 19, 3.971714537e-05)]
    public void Fletcher_and_Reeves_take_the_reference_iterations(
        string problem, string start, string tolerance, string restart, int iterations, double f) =>
        Repeats(problem, start, $"{{name: fletcher-reeves, restart: {restart}, step: exact}}", tolerance, iterations, f);

    [Theory]
    [InlineData("never", 436)]
    [InlineData("n", 327)]
    public void The_restart_study_has_the_reference_totals(string restart, int iterations)
    {
        (string Problem, string Start)[] cases =
        [
            ("rosenbrock", "-1.2, 1"),
            ("powell-singular", "3, -1, 0, 1"),
            ("cubic-valley", "-1.2, 1"),
            ("mean-valley-3d", "-1.2, 2, 0"),
        ];
        var method = $"{{name: fletcher-reeves, restart: {restart}, step: exact}}";
        var runs = from one in cases
                   from digits in Enumerable.Range(2, 4)
                   select OneRun.Of(one.Problem, one.Start, method, $"{{rule: three-part, tolerance: 1e-{digits}}}");
        Assert.Equal(iterations, runs.Sum(run => run.Result.Iterations));
    }

    private static void Repeats(string problem, string start, string method, string tolerance, int iterations, double f)
    {
        var (result, _) = OneRun.Of(problem, start, method, $"{{rule: three-part, tolerance: {tolerance}}}");
        Assert.Equal((RunStatus.Converged, iterations), (result.Status, result.Iterations));
        Assert.Equal(f, result.F!.Value, 1e-3 * Math.Abs(f));
    }
}
