using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using OptFarm.Engine;

namespace OptFarm.Reports;

/// <summary>Fits a <see cref="PowerLaw"/> to samples that come one dimension at a time, and keeps none of them.</summary>
/// <param name="resamples">The size of the bootstrap; 0 gives no interval.</param>
internal sealed class PowerLawFitter(int resamples)
{
    public const int LeastDimensions = 3;

    private readonly List<double> logDimensions = [];
    private readonly List<double> logMeans = [];

    // A slope is linear in the log means y, so Σy and Σxy are all that a resample needs to keep.
    private readonly (double Y, double XY)[] sums = new (double, double)[resamples];
    private bool hasInterval = resamples > 0;

    /// <summary>Takes the costs at one dimension. A mean of zero has no logarithm, and is left out.</summary>
    public void Add(int n, double[] costs)
    {
        if (costs.Average() is not (> 0 and var mean))
        {
            return;
        }

        var x = Math.Log(n);
        logDimensions.Add(x);
        logMeans.Add(Math.Log(mean));
        hasInterval &= costs.Length > 1;
        if (!hasInterval)
        {
            return;
        }

        var random = RandomStream.ForBootstrap(n);
        foreach (ref var sum in sums.AsSpan())
        {
            var y = Math.Log(ResampledMean(costs, ref random));
            sum = (sum.Y + y, sum.XY + (x * y));
        }
    }

    /// <summary>Null with fewer than three dimensions.</summary>
    public PowerLaw? Finish()
    {
        if (logDimensions.Count < LeastDimensions)
        {
            return null;
        }

        var isConstant = logMeans.Distinct().Count() == 1;
        var exponent = isConstant ? 0 : Fit.Line([.. logDimensions], [.. logMeans]).B;
        var rSquared = isConstant ? 1 : Math.Min(1, GoodnessOfFit.RSquared(logDimensions, logMeans));

        var center = logDimensions.Average();
        var spread = logDimensions.Sum(x => (x - center) * (x - center));
        double[] slopes = hasInterval ? [.. sums.Select(sum => (sum.XY - (center * sum.Y)) / spread).Where(double.IsFinite)] : [];
        double? Percentile(double share) =>
            slopes.Length > 0 ? ArrayStatistics.QuantileCustomInplace(slopes, share, QuantileDefinition.R7) : null;

        // Without any spread between starts, rounding alone could put the exponent outside its interval.
        return new(
            exponent,
            Percentile(0.025) is { } low ? Math.Min(low, exponent) : null,
            Percentile(0.975) is { } high ? Math.Max(high, exponent) : null,
            rSquared,
            logDimensions.Count)
        {
            Tail = FitTail(),
        };
    }

    private Slope? FitTail()
    {
        var half = logDimensions.Count / 2;
        return half < LeastDimensions
            ? null
            : new((int)Math.Round(Math.Exp(logDimensions[^half])), Fit.Line([.. logDimensions[^half..]], [.. logMeans[^half..]]).B);
    }

    private static double ResampledMean(double[] costs, ref RandomStream stream)
    {
        // Each 64-bit number gives two draws.
        var (random, count, sum) = (stream, (ulong)costs.Length, 0.0);
        for (var left = costs.Length; left > 0; left -= 2)
        {
            var bits = random.Next();
            sum += costs[((bits >> 32) * count) >> 32] + (left > 1 ? costs[((uint)bits * count) >> 32] : 0);
        }

        stream = random;
        return sum / count;
    }
}
