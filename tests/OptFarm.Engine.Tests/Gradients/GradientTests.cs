namespace OptFarm.Engine.Tests;

public sealed class GradientTests
{
    [Theory]
    [InlineData("forward", 3.31, 1 + 1)]
    [InlineData("backward", 2.71, 1 + 1)]
    [InlineData("central", 3.01, 1 + 2)]
    public void A_scheme_has_its_textbook_error_on_a_cube(string scheme, double slope, int calls)
    {
        var cube = Make.Problem(x => x * x * x, _ => double.NaN);
        var result = Make.Run(cube, $"gd gradient={scheme} gradient.h=0.1", [1], "max-iterations=0").Result;
        Assert.Equal(slope, result.GradientNorm!.Value, 1e-13);
        Assert.Equal((calls, 0), (result.FunctionEvaluations, result.GradientEvaluations));
    }

    [Fact]
    public void A_one_sided_scheme_reuses_the_value_that_the_search_found()
    {
        const string Method = "gd step=halving step.size=0.1 gradient=forward";
        var result = Make.Run(Make.Problem("laplacian", 10), Method, Make.Start(10), "max-iterations=5").Result;
        Assert.Equal((1 + 5) * (1 + 10), result.FunctionEvaluations);
    }

    [Fact]
    public void A_right_gradient_passes_the_check_at_any_scale_and_at_a_kink()
    {
        Assert.Null(GradientCheck.Objection(Make.Problem("rosenbrock", 1000), Make.Start(1000)));
        Assert.Null(GradientCheck.Objection(Make.Problem(x => 1e12 + (x * x), x => 2 * x), [0.3]));
        Assert.Null(GradientCheck.Objection(Make.Problem(x => Math.Sin(1e4 * x), x => 1e4 * Math.Cos(1e4 * x)), [0.3]));
        Assert.Null(GradientCheck.Objection(Make.Problem(Math.Abs, _ => 1), [0]));
        Assert.Null(GradientCheck.Objection(Make.Problem(x => Math.Pow(x - 1, 3), x => 3 * Math.Pow(x - 1, 2)), [1]));
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1)]
    [InlineData(1e30)]
    public void A_gradient_that_is_off_by_a_percent_is_named(double scale)
    {
        var problem = Make.Problem(
            500, x => scale * Plain.Dot(x, x), x => [.. x.Select((value, i) => scale * value * (i == 499 ? 2.02 : 2))]);
        Assert.Contains("coordinate 500", GradientCheck.Objection(problem, Make.Start(500)));
    }
}
