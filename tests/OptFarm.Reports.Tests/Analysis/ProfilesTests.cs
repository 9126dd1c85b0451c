namespace OptFarm.Reports.Tests;

public sealed class ProfilesTests
{
    [Fact]
    public void Profiles_agree_with_a_case_worked_out_by_hand()
    {
        // Iterations:  a  10  30  local  failed      Ratios to the best:  a  1  3  ∞  ∞
        //              b  20  10  60     failed                           b  2  1  1  ∞
        using var results = Results.MadeUp(
            new Runs("a", Solved(10), Solved(30), LocalMinimum(1), Failed(1)) { N = 3 },
            new Runs("b", Solved(20), Solved(10), Solved(60), Failed(1)) { N = 3 });

        Assert.Equal([(1, 0.25), (3, 0.5)], Steps(results, "performance", "iterations", "a"));
        Assert.Equal([(1, 0.5), (2, 0.75)], Steps(results, "performance", "iterations", "b"));

        // Two evaluations an iteration, over n + 1 = 4.
        Assert.Equal([(0, 0), (5, 0.25), (15, 0.5)], Steps(results, "data", "f_evals", "a"));
        Assert.Equal([(0, 0), (5, 0.25), (10, 0.5), (30, 0.75)], Steps(results, "data", "f_evals", "b"));
    }

    [Fact]
    public void The_best_f_from_each_start_stands_in_for_an_unknown_minimum()
    {
        using var results = Results.MadeUp(
            new Runs("a", Reached(-5, 10), Reached(3, 10), Reached(1.0001, 10)),
            new Runs("b", Reached(-1, 1), Reached(2, 50), Reached(1, 20)));

        Assert.Equal([(1, 2.0 / 3)], Steps(results, "performance", "iterations", "a"));
        Assert.Equal([(1, 1.0 / 3), (2, 2.0 / 3)], Steps(results, "performance", "iterations", "b"));
    }

    [Fact]
    public void A_start_that_one_method_still_lacks_is_no_task()
    {
        using var results = Results.MadeUp(
            new Runs("a", Solved(10), Solved(10), null), new Runs("b", null, Solved(5), Solved(5)));
        Assert.Equal([(1, 0), (2, 1)], Steps(results, "performance", "iterations", "a"));
    }

    [Fact]
    public void A_cost_of_zero_counts_as_one()
    {
        using var results = Results.MadeUp(new Runs("a", Solved(0), Solved(0)), new Runs("b", Solved(0), Solved(4)));
        Assert.Equal([(1, 0.5), (4, 1)], Steps(results, "performance", "iterations", "b"));
    }

    private static List<(double, double)> Steps(Results results, string kind, string metric, string method) =>
    [
        .. from row in results.Table("profiles")
           where (row["kind"], row["metric"], row["method"]).Equals((kind, metric, method))
           select ((double)row["x"]!, (double)row["share"]!),
    ];
}
