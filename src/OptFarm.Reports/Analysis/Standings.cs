namespace OptFarm.Reports;

/// <summary>The methods of one problem, stop and dimension, ranked so that failing never pays.</summary>
internal sealed class Standings
{
    // With fewer pairs Wilcoxon's test cannot reach p < 0.05, so nothing would tell a timing from noise.
    private const int LeastTimedStarts = 6;

    private readonly double bestSolvedShare;

    public Standings(IReadOnlyList<CellSummary> cells, bool mixesCpus)
    {
        Cells = cells;
        Cost = mixesCpus || cells[0].Cell.Starts < LeastTimedStarts ? Metric.Calls : Metric.CpuTime;
        bestSolvedShare = cells.Max(cell => cell.SolvedShare);
        Ranked =
        [
            .. cells
                .Where(cell => cell.Runs > 0)
                .OrderByDescending(cell => IsDependable(cell) ? double.PositiveInfinity : cell.SolvedShare)
                .ThenBy(cell => cell.IsCensored)
                .ThenBy(cell => cell[Cost]?.Mean ?? double.PositiveInfinity),
        ];
    }

    /// <summary>A cell for each method, in the order of the study, also where it has no runs yet.</summary>
    public IReadOnlyList<CellSummary> Cells { get; }

    /// <summary>The dependable methods by mean cost, then the others that have runs by the share that they solved.</summary>
    public IReadOnlyList<CellSummary> Ranked { get; }

    /// <summary>The cost that decides the ranks.</summary>
    public Metric Cost { get; }

    public int N => Cells[0].N;

    /// <summary>The cheapest dependable method, provided that it solved something.</summary>
    public CellSummary? Winner => Ranked is [{ Solved: > 0 } first, ..] && IsDependable(first) ? first : null;

    public bool IsComplete => Cells.All(cell => cell.Runs == cell.Cell.Starts);

    /// <summary>Whether a method is not censored, and solved at least two thirds of the share that the best one solved.</summary>
    public bool IsDependable(CellSummary cell) => !cell.IsCensored && 3 * cell.SolvedShare >= 2 * bestSolvedShare;
}
