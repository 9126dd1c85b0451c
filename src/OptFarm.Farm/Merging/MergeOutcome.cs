namespace OptFarm.Farm;

/// <summary>What a merge did and found.</summary>
/// <param name="Study">The whole study.</param>
/// <param name="Stored">The study's runs that the output now holds.</param>
/// <param name="Added">Those of them that this merge added.</param>
/// <param name="Disagreeing">The rows that differ from the one that was kept.</param>
/// <param name="Disagreements">The first few of those.</param>
/// <param name="Gaps">The shards whose runs are not all there, where the sources are shards of one split. Made on demand.</param>
internal sealed record MergeOutcome(
    StoredStudy Study,
    long Stored,
    long Added,
    long Disagreeing,
    IReadOnlyList<Disagreement> Disagreements,
    IEnumerable<(Shard Shard, long Missing)> Gaps)
{
    public long Missing => Study.Runs - Stored;
}
