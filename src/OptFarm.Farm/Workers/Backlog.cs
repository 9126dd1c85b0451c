using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>The runs of a shard that a store lacks, each id once. Its memory grows with the cells and not with the runs.</summary>
internal sealed class Backlog
{
    private readonly ResultStore store;
    private readonly ILookup<long, StoredCell> twins;
    private readonly List<(PendingCell Pending, bool IsBegun)> cells = [];

    /// <summary>Takes a store whose latest study is the plan's, and reads from it until the runs have been enumerated.</summary>
    public Backlog(Plan plan, ResultStore store, CancellationToken cancellation)
    {
        this.store = store;
        twins = store.Study.Cells.ToLookup(cell => cell.Key);
        foreach (var cell in store.Study.Cells)
        {
            long missing = 0;
            foreach (var (first, end) in Gaps(cell, StoredStarts(cell)))
            {
                cancellation.ThrowIfCancellationRequested();
                missing += cell.Share.CountBelow(end) - cell.Share.CountBelow(first);
            }

            var distinct = Gaps(cell, []).Sum(gap => cell.Share.CountBelow(gap.End) - cell.Share.CountBelow(gap.First));
            Planned += distinct;
            Missing += missing;
            if (missing > 0)
            {
                cells.Add((new PendingCell(plan.CellAt(cell.Position), missing), missing < distinct));
            }
        }
    }

    /// <summary>The distinct runs of the shard.</summary>
    public long Planned { get; }

    public long Missing { get; }

    public IEnumerable<PendingCell> Cells => cells.Select(cell => cell.Pending);

    /// <summary>In the order of the plan, which has small dimensions first: a study cut short has whole dimensions.</summary>
    public IEnumerable<PendingRun> Runs()
    {
        foreach (var (pending, isBegun) in cells)
        {
            var cell = store.Study.Cells[pending.Cell.Index];
            foreach (var (first, end) in Gaps(cell, isBegun ? StoredStarts(cell) : []))
            {
                for (var index = cell.Share.From(first); index < end; index += cell.Share.Stride)
                {
                    yield return new PendingRun(pending, index);
                }
            }
        }
    }

    private IEnumerable<long> StoredStarts(StoredCell cell) => store.ReadRuns(cell).Select(row => row.StartIndex);

    /// <summary>The ranges of a cell's starts, some empty, that are neither stored nor planned earlier under another label.</summary>
    private IEnumerable<(long First, long End)> Gaps(StoredCell cell, IEnumerable<long> stored)
    {
        var earlier = twins[cell.Key].TakeWhile(twin => twin.Position < cell.Position);
        var first = cell.HasListedStarts ? 0 : earlier.Select(twin => twin.Starts).DefaultIfEmpty().Max();
        foreach (var index in cell.HasListedStarts ? stored.Concat(RepeatedPoints(cell, earlier)).Order() : stored)
        {
            yield return (Math.Min(first, index), index);
            first = Math.Max(first, index + 1);
        }

        yield return (Math.Min(first, cell.Starts), cell.Starts);
    }

    private static IEnumerable<long> RepeatedPoints(StoredCell cell, IEnumerable<StoredCell> earlier)
    {
        var seen = earlier.SelectMany(twin => OwnIndices(twin).Select(twin.IdOf)).ToHashSet();
        return OwnIndices(cell).Where(index => !seen.Add(cell.IdOf(index)));

        static IEnumerable<long> OwnIndices(StoredCell cell) =>
            Enumerable.Range(0, (int)cell.OwnStarts).Select(turn => cell.Share.First + ((long)turn * cell.Share.Stride));
    }
}
