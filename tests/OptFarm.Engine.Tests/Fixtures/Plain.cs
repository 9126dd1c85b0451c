namespace OptFarm.Engine.Tests;

/// <summary>Textbook arithmetic on arrays, which shares no code with the kernels.</summary>
internal static class Plain
{
    public static double Dot(double[] x, double[] y) => x.Zip(y, (a, b) => a * b).Sum();

    public static double Norm(double[] x) => Math.Sqrt(Dot(x, x));

    public static double[] Sum(double a, double[] x, double b, double[] y) => [.. x.Zip(y, (u, v) => (a * u) + (b * v))];

    public static double[] Minus(double[] x, double[] y) => Sum(1, x, -1, y);

    public static double[] Times(double a, double[] x) => Sum(a, x, 0, x);

    public static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected)), $"expected {expected}, got {actual}");

    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        var error = Norm(Minus(expected, actual));
        Assert.True(error <= tolerance * Math.Max(1, Norm(expected)), $"n = {expected.Length}: off by {error}");
    }

    /// <summary>Asserts that the block before a vector, its padding and the block after it are zero.</summary>
    public static unsafe void AssertPadded(WorkVector vector)
    {
        for (nint i = -Lanes.Count; i < vector.PaddedLength + Lanes.Count; i++)
        {
            Assert.True(
                (i >= 0 && i < vector.Length) || vector.Pointer[i] == 0,
                $"n = {vector.Length}: index {i} is {vector.Pointer[i]}");
        }
    }
}
