using OptFarm.Farm;

namespace OptFarm.Reports;

/// <summary>The methods of a problem at its headline dimension, each tested against the one that ranks first.</summary>
internal sealed class Verdict
{
    private readonly Dictionary<Metric, Dictionary<string, Comparison>> comparisons = [];

    public Verdict(ProblemSummary problem, ResultStore store, CancellationToken token)
    {
        Problem = problem;
        if (Standings.Ranked.Count > 1)
        {
            var contest = Contest.Read(store, [.. Standings.Cells.Select(summary => summary.Cell)], tally: null, token);
            comparisons = Standings.Metrics.ToDictionary(
                metric => metric, metric => Comparison.Against(Leader.Cell, contest, metric));
        }
    }

    public ProblemSummary Problem { get; }

    public Standings Standings => Problem.Headline;

    public CellSummary Leader => Standings.Ranked[0];

    /// <summary>The second in rank, if it is dependable, with its test in the cost that ranks.</summary>
    public (CellSummary Method, Comparison Comparison)? RunnerUp =>
        Standings.Ranked is [_, var next, ..] && Standings.IsDependable(next) && Of(next, Standings.Cost) is { } comparison
            ? (next, comparison)
            : null;

    /// <summary>A method as a, against the leader as b. Null for the leader itself.</summary>
    public Comparison? Of(CellSummary method, Metric metric) =>
        comparisons.GetValueOrDefault(metric)?.GetValueOrDefault(method.Method);
}
