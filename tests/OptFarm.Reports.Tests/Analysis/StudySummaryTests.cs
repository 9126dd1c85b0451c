namespace OptFarm.Reports.Tests;

public sealed class StudySummaryTests
{
    [Theory]
    [InlineData("{name: gradient-descent, step: constant}", 1.95, 0.08)]
    [InlineData("{name: conjugate-gradient, step: exact}", 1.00, 0.03)]
    public void Iterations_on_the_laplacian_grow_as_theory_says(string method, double exponent, double tolerance)
    {
        using var results = Results.Run($$"""
            dimensions: {from: 12, to: 96}
            problems: [laplacian]
            methods: [{{method}}]
            stop: {rule: distance}
            """);

        var fit = Assert.Single(results.Table("scaling"), row => "iterations".Equals(row["metric"]));
        Assert.Equal(exponent, (double)fit["exponent"]!, tolerance);
        Assert.InRange((double)fit["exponent"]!, (double)fit["ci_low"]!, (double)fit["ci_high"]!);
        Assert.Equal(7L, fit["dimensions"]);
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 3)]
    public void A_dimension_is_left_out_of_the_fit_when_under_ninety_percent_converged(int failuresInTen, long dimensions)
    {
        using var results = Results.MadeUp(new[] { 2, 4, 8, 16 }.Select(n =>
            new Runs("a", Each(10, i => n == 16 && i < failuresInTen ? Failed(1) : Solved(n * n))) { N = n }));

        var fit = results.Table("scaling")[0];
        Assert.Equal(dimensions, fit["dimensions"]);
        Assert.Equal(2, (double)fit["exponent"]!, 1e-12);
    }

    [Fact]
    public void Means_are_over_converged_runs_and_the_expected_running_time_over_all()
    {
        using var results = Results.MadeUp(new Runs("a", Solved(10), Solved(20), LocalMinimum(60), Failed(1000), null));

        var row = Assert.Single(results.Table("summary"));
        Assert.Equal([4L, 3L, 2L], [row["runs"], row["converged"], row["solved"]]);
        Assert.Equal(
            [30.0, 20.0, 60.0, 30_000.0],
            [row["iterations_mean"], row["iterations_median"], row["f_evals_mean"], row["cpu_ns_mean"]]);
        Assert.Equal(2 * (10 + 20 + 60 + 1000) / 2.0, row["ert"]);
        Assert.Null(row["x_error_mean"]);
    }

    [Fact]
    public void The_expected_running_time_is_infinite_where_nothing_was_solved_and_unknown_where_the_minimum_is()
    {
        using var results = Results.MadeUp(new Runs("a", Failed(5)), new Runs("b", Reached(1, 5)));

        var rows = results.Table("summary");
        Assert.Equal([0L, null, double.PositiveInfinity], [rows[0]["solved"], rows[0]["iterations_mean"], rows[0]["ert"]]);
        Assert.Equal([null, 5.0, null], [rows[1]["solved"], rows[1]["iterations_mean"], rows[1]["ert"]]);
    }
}
