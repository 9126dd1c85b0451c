namespace OptFarm.Reports;

/// <summary>What the data say, in sentences. No cost is ever named without how many of its runs were solved.</summary>
internal static class Findings
{
    private const int MostFailuresNamed = 3;

    /// <summary>Below this R² a cost does not follow a power of n well enough to pass without a word.</summary>
    private const double GoodFit = 0.9;

    public static IEnumerable<string> Overall(StudySummary study)
    {
        var totals = study.Totals();
        if (study.Problems.Count < 2 || totals.Count < 2)
        {
            yield break;
        }

        var (first, cases) = (totals[0], Display.Count(study.Problems.Count, study.HasSeveralStops ? "case" : "problem"));
        if (first.Wins > 0)
        {
            var others = totals.Skip(1).Where(total => total.Wins > 0).Select(total => $"{total.Method} on {total.Wins}").ToList();
            yield return $"{first.Method} is the cheapest dependable method on {first.Wins} of {cases}" +
                (others.Count > 0 ? $", then {Display.List(others, 3)}." : ".");
        }

        var surest = totals.MaxBy(total => total.SolvedShare)!;
        yield return surest.SolvedShare == 0 ? "No run of the study was solved."
            : surest == first ? $"{first.Method} solved {Display.Share(first.SolvedShare)} of all its runs, and no method solved more."
            : $"{first.Method} solved {Display.Share(first.SolvedShare)} of all its runs; {surest.Method} solved the most, " +
                $"{Display.Share(surest.SolvedShare)}.";
    }

    public static IEnumerable<string> On(Verdict verdict)
    {
        var (standings, leader) = (verdict.Standings, verdict.Leader);
        if (leader.Converged == 0 && standings.Ranked.All(cell => cell.Converged == 0))
        {
            var ending = Endings.All.MaxBy(ending => standings.Ranked.Sum(cell => (long)cell.Count(ending)));
            return [$"At n = {standings.N} no run converged; the commonest ending is {ending.Name()}."];
        }

        return new[] { Lead(standings, leader), $"It {Record(leader)}.", RunnerUp(verdict), Growth(verdict) }
            .OfType<string>()
            .Concat(Failures(standings, leader))
            .Concat(Caveats(verdict));
    }

    /// <summary>"p = 0.031", or a bound where the test's approximation says no more.</summary>
    public static string PValue(double? p) => p switch
    {
        null => Display.Missing,
        < 1e-4 => "< 0.0001",
        < 1e-3 => "< 0.001",
        _ => Display.Number(p, digits: 2),
    };

    private static string Lead(Standings standings, CellSummary leader)
    {
        var mean = leader[standings.Cost]?.Mean;
        var cost = standings.Cost == Metric.CpuTime
            ? $"{Display.Duration(mean)} of CPU time"
            : $"{Display.Number(mean)} calls of f and its derivatives";
        var costs = $"{cost} and {Display.Number(leader[Metric.Iterations]?.Mean)} iterations" +
            (leader.Runs == 1 ? "" : leader.Converged < leader.Runs ? " per converged run" : " per run");
        var at = $"At n = {standings.N}";
        return standings.Ranked.Count == 1 ? $"{at}, {leader.Method} takes {costs}."
            : standings.Winner is not null ? $"{at}, {leader.Method} is the cheapest" +
                $"{(standings.Ranked.All(standings.IsDependable) ? "" : " dependable method")}, with {costs}."
            : leader.Solved > 0 ? $"{at} no method is dependable. {leader.Method} solved the most, with {costs}."
            : mean is null ? $"{at} no method solved a run, {leader.Method} included."
            : $"{at} no method solved a run. {leader.Method} is the cheapest to converge, with {costs}.";
    }

    private static string Record(CellSummary cell)
    {
        var failures = Endings.All.Skip(1).Where(ending => cell.Count(ending) > 0).OrderByDescending(cell.Count).Select(ending =>
            (cell.Runs == 1 ? "it " : $"{Display.Count(cell.Count(ending))} ") +
            (ending == Ending.Unsolved ? "stopped at a local minimum or short of the minimum" : $"ended as {ending.Name()}"));
        return cell.Solved == cell.Runs ? (cell.Runs == 1 ? "solved its one run" : $"solved all {Display.Count(cell.Runs)} runs")
            : cell.Runs == 1 ? $"did not solve its one run ({failures.First()})"
            : $"solved {(2 * cell.Solved < cell.Runs && cell.Solved > 0 ? "only " : "")}{Display.Count(cell.Solved)} of " +
                $"{Display.Count(cell.Runs)} runs ({Display.List(failures)})";
    }

    private static string? RunnerUp(Verdict verdict)
    {
        var standings = verdict.Standings;
        if (standings.Ranked is not [_, var next, ..] || !standings.IsDependable(next)
            || verdict.Of(next, standings.Cost) is not { Ratio: { } ratio } comparison)
        {
            return null;
        }

        var p = PValue(comparison.PHolm) is var text && text.StartsWith('<') ? $"p {text}" : $"p = {text}";
        var significance = comparison.Pairs == 1 ? "one start cannot show whether that is significant"
            : !comparison.IsSignificant ? $"the difference is not significant ({p}, {Display.Count(comparison.Pairs, "pair")})"
            : ratio > 1 ? $"the difference is significant ({p}, {Display.Count(comparison.Pairs, "pair")})"
            : $"from a typical start it is significantly cheaper ({p}), so the lead rests on a few costly runs";
        var solved = next.Solved == next.Runs ? "" : $", which solved {Display.Count(next.Solved)} of {Display.Count(next.Runs)},";
        return $"Next is {next.Method}{solved} at {(ratio == 1 ? "the same" : $"{Display.Number(ratio)} times the")} cost; {significance}.";
    }

    private static string? Growth(Verdict verdict)
    {
        var growth = verdict.Problem.Methods.First(series => series.Method == verdict.Leader.Method).Growth;
        if (!growth.TryGetValue(Metric.Iterations, out var iterations))
        {
            return null;
        }

        var time = growth.TryGetValue(Metric.CpuTime, out var law) && verdict.Standings.Cost == Metric.CpuTime
            ? $", and CPU time as {Describe(law)}"
            : "";
        return $"For {verdict.Leader.Method}, iterations grow as {Describe(iterations)}{time}.";

        static string Describe(PowerLaw law) =>
            Display.Growth(law) + (law.RSquared < GoodFit ? $" (a loose fit, R² = {Display.Exponent(law.RSquared)})" : "");
    }

    /// <summary>Methods that look cheaper than the leader come first, since they are the ones that could mislead.</summary>
    private static IEnumerable<string> Failures(Standings standings, CellSummary leader)
    {
        bool LooksCheaper(CellSummary cell) => cell[standings.Cost]?.Mean < leader[standings.Cost]?.Mean;
        var failing = standings.Ranked.Skip(1).Where(cell => !standings.IsDependable(cell)).OrderByDescending(LooksCheaper).ToList();
        foreach (var cell in failing.Take(MostFailuresNamed))
        {
            yield return $"{cell.Method} {(LooksCheaper(cell) ? "looks cheaper, but " : "")}{Record(cell)}.";
        }

        if (failing.Count - MostFailuresNamed is > 0 and var more)
        {
            yield return $"{Display.Count(more)} more {(more == 1 ? "method is" : "methods are")} not dependable here.";
        }
    }

    private static IEnumerable<string> Caveats(Verdict verdict)
    {
        var beyond = verdict.Problem.Dimensions.Where(standings => standings.N > verdict.Standings.N).ToList();
        if (beyond.Where(standings => standings.IsComplete).Select(standings => $"{standings.N}").ToList() is [_, ..] failed)
        {
            yield return $"No method is dependable and solves runs at n = {Display.List(failed)}.";
        }

        if (!verdict.Standings.IsComplete || beyond.Any(standings => !standings.IsComplete))
        {
            yield return verdict.Standings.IsComplete ? "Larger dimensions still lack runs." : "This dimension still lacks runs.";
        }

        if (verdict.Problem.LacksMinimum)
        {
            yield return "f* is unknown, so solved means reaching the best f that any method found from the same start.";
        }
    }
}
