using System.Runtime.InteropServices;

namespace OptFarm.Reports;

/// <summary>How many of a stream of non-negative values are at most x, in bounded memory.</summary>
/// <remarks>
/// Up to <see cref="MostSteps"/> distinct values each is a step. Past that, all are rounded up to a grid of 32 points
/// per doubling, so the count at every x that is listed stays exact.
/// </remarks>
internal sealed class CumulativeCount
{
    public const int MostSteps = 1000;

    private const long DroppedBits = (1L << (52 - 5)) - 1;

    private Dictionary<double, long> counts = [];
    private bool isOnGrid;

    public void Add(double value)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(counts, isOnGrid ? RoundUp(value) : value, out _)++;
        if (!isOnGrid && counts.Count > MostSteps)
        {
            isOnGrid = true;
            counts = counts.GroupBy(pair => RoundUp(pair.Key), pair => pair.Value).ToDictionary(bin => bin.Key, bin => bin.Sum());
        }
    }

    /// <summary>Each x at which the count rises, in order, with the count up to and including it.</summary>
    public IEnumerable<(double X, long Count)> Steps()
    {
        long total = 0;
        foreach (var (x, count) in counts.OrderBy(pair => pair.Key))
        {
            yield return (x, total += count);
        }
    }

    private static double RoundUp(double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + DroppedBits) & ~DroppedBits);
}
