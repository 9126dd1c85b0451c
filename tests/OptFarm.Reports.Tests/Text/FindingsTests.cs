using OptFarm.Engine;

namespace OptFarm.Reports.Tests;

public sealed class FindingsTests
{
    [Fact]
    public void A_finding_names_the_cheapest_method_its_factor_its_significance_and_its_growth()
    {
        using var results = Results.MadeUp(
            from n in new[] { 2, 4, 8 }
            from method in new[] { (Name: "slow", Factor: 3), (Name: "quick", Factor: 1) }
            select new Runs(method.Name, Each(7, _ => Solved(method.Factor * n * n))) { N = n });

        Assert.Equal(
            "At n = 8, quick is the cheapest, with 64 µs of CPU time and 64 iterations per run. It solved all 7 runs. " +
            "Next is slow at 3 times the cost; the difference is significant (p = 0.016, 7 pairs). " +
            "For quick, iterations grow as n^2.00, 2.00 to 2.00, and CPU time as n^2.00, 2.00 to 2.00.",
            results.Finding());
    }

    [Fact]
    public void A_method_that_mostly_fails_does_not_win_by_its_few_quick_runs()
    {
        using var results = Results.MadeUp(
            new Runs("rash", Each(10, i => i < 2 ? Solved(1) : Failed(1))), new Runs("steady", Each(10, _ => Solved(500))));

        Assert.Contains("steady is the cheapest dependable method", results.Finding());
        Assert.Contains("rash looks cheaper, but solved only 2 of 10 runs (8 ended as diverged).", results.Finding());
    }

    [Fact]
    public void A_method_that_converges_quickly_to_local_minima_does_not_win()
    {
        using var results = Results.MadeUp(
            new Runs("greedy", Each(10, i => i < 3 ? Solved(1) : LocalMinimum(1))),
            new Runs("steady", Each(10, i => i < 8 ? Solved(500) : LocalMinimum(500))));

        Assert.Contains("steady is the cheapest dependable method", results.Finding());
        Assert.Contains("It solved 8 of 10 runs (2 stopped at a local minimum", results.Finding());
        Assert.Contains("greedy looks cheaper, but solved only 3 of 10 runs (7 stopped at a local minimum", results.Finding());
    }

    [Fact]
    public void Nobody_wins_where_every_run_ends_in_a_local_minimum()
    {
        using var results = Results.MadeUp(new Runs("a", Each(6, _ => LocalMinimum(5))), new Runs("b", Each(6, _ => LocalMinimum(9))));

        Assert.StartsWith("At n = 2 no method solved a run.", results.Finding());
        Assert.Null(results.Summarize().Problems[0].Headline.Winner);
    }

    [Fact]
    public void A_finding_falls_back_to_the_largest_dimension_that_was_solved_and_says_so()
    {
        using var results = Results.MadeUp(new[] { 2, 4, 8 }.Select(n =>
            new Runs("a", Each(6, _ => n < 8 ? Solved(n) : Failed(100, RunStatus.IterationLimit))) { N = n }));

        Assert.StartsWith("At n = 4, a takes", results.Finding());
        Assert.EndsWith("No method is dependable and solves runs at n = 8.", results.Finding());
    }

    [Fact]
    public void A_dimension_that_only_some_methods_have_reached_decides_nothing()
    {
        using var results = Results.MadeUp(
            new Runs("a", Each(6, _ => Solved(9))), new Runs("b", Each(6, _ => Solved(3))),
            new Runs("a", Each(6, _ => Solved(20))) { N = 4 }, new Runs("b", Each(6, _ => null)) { N = 4 });

        Assert.StartsWith("At n = 2, b is the cheapest", results.Finding());
        Assert.EndsWith("Larger dimensions still lack runs.", results.Finding());
    }

    [Fact]
    public void One_start_is_ranked_by_calls_and_claims_no_significance()
    {
        using var results = Results.MadeUp(new Runs("a", Solved(10)), new Runs("b", Solved(25)));

        Assert.Contains("30 calls of f and its derivatives", results.Finding());
        Assert.Contains("2.5 times the cost; one start cannot show whether that is significant", results.Finding());
    }
}
