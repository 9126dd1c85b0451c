namespace OptFarm.Reports.Tests;

public sealed class CumulativeCountTests
{
    [Theory]
    [InlineData(300)]
    [InlineData(20_000)]
    public void Every_listed_count_is_exact_and_the_list_stays_short(int size)
    {
        var random = new Random(size);
        double[] values = [1, 1, .. Enumerable.Range(0, size).Select(_ => Math.Exp(8 * random.NextDouble()))];
        var count = new CumulativeCount();
        Array.ForEach(values, count.Add);

        var steps = count.Steps().ToList();
        Assert.InRange(steps.Count, 300, CumulativeCount.MostSteps);
        Assert.Equal((1, 2), steps[0]);
        Assert.Equal(values.Length, steps[^1].Count);
        Assert.All(steps, step => Assert.Equal(values.Count(value => value <= step.X), step.Count));
    }
}
