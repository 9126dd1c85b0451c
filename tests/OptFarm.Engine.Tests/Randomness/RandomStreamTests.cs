namespace OptFarm.Engine.Tests;

public sealed class RandomStreamTests
{
    [Fact]
    public void The_generator_is_SplitMix64()
    {
        var stream = default(RandomStream);
        Assert.Equal(
            [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F], (ulong[])[stream.Next(), stream.Next(), stream.Next()]);
    }

    /// <summary>The figures come from a Python transcription of the documented recipe.</summary>
    [Fact]
    public void A_start_point_never_changes()
    {
        var x = new double[3];
        var stream = RandomStream.ForStart(seed: 2026, n: 3, index: 7);
        stream.Fill(x, -2, 2);
        Assert.Equal([-0.08761719692284586, -1.558363725129332, -1.7782374895964792], x);
    }
}
