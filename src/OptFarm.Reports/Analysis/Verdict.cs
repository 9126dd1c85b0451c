using OptFarm.Farm;

namespace OptFarm.Reports;

/// <summary>The methods of a problem at its headline dimension, each tested against the one that ranks first.</summary>
internal sealed class Verdict
{
    private readonly Dictionary<Metric, Dictionary<string, Comparison>> comparisons;

    public Verdict(ProblemSummary problem, ResultStore store, CancellationToken token)
    {
        Problem = problem;
        Metrics = Standings.Cost == Metric.Calls ? [Metric.Iterations, Metric.Calls, Metric.CpuTime] : Metric.Main;
        var contest = Contest.Read(store, [.. Standings.Cells.Select(summary => summary.Cell)], tally: null, token);
        comparisons = Metrics.ToDictionary(metric => metric, metric => Comparison.Against(Leader.Cell, contest, metric));
    }

    public ProblemSummary Problem { get; }

    public Standings Standings => Problem.Headline;

    public CellSummary Leader => Standings.Ranked[0];

    /// <summary>The costs that were compared, among them the one that ranks.</summary>
    public IReadOnlyList<Metric> Metrics { get; }

    /// <summary>A method as a, against the leader as b. Null for the leader itself.</summary>
    public Comparison? Of(CellSummary method, Metric metric) => comparisons[metric].GetValueOrDefault(method.Method);
}
