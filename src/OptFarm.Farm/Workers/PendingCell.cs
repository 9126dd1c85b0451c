using OptFarm.Engine;
using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>A cell that lacks runs.</summary>
internal sealed class PendingCell(Cell cell, long missing)
{
    public Cell Cell => cell;

    /// <summary>The cell's stop, unless a pilot shortens it.</summary>
    public Settings Stop { get; init; } = cell.Stop;

    /// <summary>How many runs are not stored yet. Only the thread that stores them counts it down.</summary>
    public long Missing { get; set; } = missing;
}

internal readonly record struct PendingRun(PendingCell Pending, long StartIndex)
{
    public RunId Id => Pending.Cell.IdOf(StartIndex);
}
