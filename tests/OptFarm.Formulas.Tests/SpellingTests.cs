namespace OptFarm.Formulas.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("tolerence", "tolerance")]
    [InlineData("setp", "step")]
    [InlineData("STOP", "stop")]
    [InlineData("dimension", "dimensions")]
    [InlineData("banana", null)]
    [InlineData("q", null)]
    public void The_nearest_name_is_offered_only_if_it_is_close(string typed, string? nearest) =>
        Assert.Equal(nearest, Spelling.Nearest(typed, ["n", "step", "stop", "tolerance", "dimensions"]));
}
