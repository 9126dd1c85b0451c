using System.Numerics.Tensors;
using OptFarm.Engine;

namespace OptFarm.Reports;

/// <summary>Resamples the costs at one dimension, for many fits at once.</summary>
/// <remarks>
/// A resample is how often each run was drawn, so samples of one size share the draws and each needs only a dot product.
/// Costs are whole numbers, which makes that sum exact at any vector width.
/// </remarks>
internal static class Bootstrap
{
    public static void Run(int n, IEnumerable<(PowerLawFitter Fitter, double[] Costs)> samples, CancellationToken token)
    {
        foreach (var sameSize in samples.GroupBy(sample => sample.Costs.Length))
        {
            var (group, weights, random) = (sameSize.ToArray(), new double[sameSize.Key], RandomStream.ForBootstrap(n));
            for (var resample = 0; resample < PowerLawFitter.Resamples; resample++)
            {
                token.ThrowIfCancellationRequested();
                Draw(weights, ref random);
                foreach (var (fitter, costs) in group)
                {
                    fitter.AddResample(resample, TensorPrimitives.Dot(weights, costs) / costs.Length);
                }
            }
        }
    }

    private static void Draw(double[] weights, ref RandomStream random)
    {
        Array.Clear(weights);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[((random.Next() >> 32) * (ulong)weights.Length) >> 32]++;
        }
    }
}
