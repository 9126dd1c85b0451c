using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace OptFarm.Reports;

/// <summary>What a sample says about its mean. One value has no deviation and no interval.</summary>
internal readonly record struct Estimate(int Count, double Mean, double? Deviation, double Median)
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    /// <summary>The lower end of the mean's 95% interval, by Student's t.</summary>
    public double? Low => Mean - HalfWidth;

    public double? High => Mean + HalfWidth;

    private double? HalfWidth => Deviation is { } deviation
        ? Quantiles.GetOrAdd(Count - 1, freedom => StudentT.InvCDF(0, 1, freedom, 0.975)) * deviation / Math.Sqrt(Count)
        : null;

    /// <summary>Null for an empty sample. The values are left in another order.</summary>
    public static Estimate? Of(double[] values)
    {
        if (values.Length == 0)
        {
            return null;
        }

        // A plain sum of counts is exact, where a running mean would turn 12.5 into 12.499999999999998.
        var mean = values.Average();
        double? deviation = values.Length > 1 && ArrayStatistics.StandardDeviation(values) is var s && double.IsFinite(s)
            ? s
            : null;
        return new(values.Length, mean, deviation, ArrayStatistics.MedianInplace(values));
    }
}
