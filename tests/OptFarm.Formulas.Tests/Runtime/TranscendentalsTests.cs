using System.Runtime.Intrinsics;
using Block = System.Runtime.Intrinsics.Vector512<double>;

namespace OptFarm.Formulas.Tests;

public class TranscendentalsTests
{
    private static readonly double[] Special =
    [
        0, 1, double.Epsilon, 2e-308, 1e-300, 709.78, 709.79, 745.1, 745.2, 1e6, 1e22, double.MaxValue, double.PositiveInfinity,
        double.NaN, Math.BitIncrement(1), Math.BitDecrement(1), Math.Sqrt(2), Math.Sqrt(0.5),
        .. Enumerable.Range(1, 1000).Select(k => k * k * Math.PI / 2),
    ];

    [Fact]
    public void Exp_is_within_two_ulps_of_the_platform() => AssertAgree(Transcendentals.Exp, Math.Exp);

    [Fact]
    public void Log_is_within_two_ulps_of_the_platform() => AssertAgree(Transcendentals.Log, Math.Log);

    [Fact]
    public void Sin_is_within_two_ulps_of_the_platform() => AssertAgree(x => Transcendentals.Sine(x, 0), Math.Sin);

    [Fact]
    public void Cos_is_within_two_ulps_of_the_platform() => AssertAgree(x => Transcendentals.Sine(x, 1), Math.Cos);

    private static void AssertAgree(Func<Block, Block> block, Func<double, double> scalar)
    {
        double[] scales = [1e-9, 1, 2, 10, 750, 2e6, 1e200];
        double[] points =
            [.. Special, .. Special.Select(x => -x), .. scales.SelectMany(s => Typed.RandomPoint(40_000, 1).Select(x => s * x))];
        for (var k = 0; k + Lanes.Count <= points.Length; k += Lanes.Count)
        {
            var results = block(Vector512.Create(points, k));
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                double x = points[k + lane], expected = scalar(x), actual = results[lane];
                var ulp = Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected);
                if (!expected.Equals(actual) && !(Math.Abs(expected - actual) <= 2 * ulp))
                {
                    Assert.Fail($"at {x:R}: expected {expected:R}, got {actual:R}");
                }
            }
        }
    }
}
