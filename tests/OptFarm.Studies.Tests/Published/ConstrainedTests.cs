namespace OptFarm.Studies.Tests;

public sealed class ConstrainedTests
{
    private const double Optimum = 0.000302117725492;

    [Theory]
    [InlineData("-1.2, -1", "exterior")]
    [InlineData("2, 0.3", "exterior")]
    [InlineData("-0.2, 0", "exterior")]
    [InlineData("-0.2, 0", "barrier")]
    [InlineData("-0.2, 0", "{name: barrier, form: inverse}")]
    public void Power_on_the_disc_reaches_its_optimum(string start, string penalty)
    {
        foreach (var method in (string[])["lbfgs", "cg", "bfgs", "newton", "three-step", "pearson-3, step: dsc-powell"])
        {
            var (result, _) = OneRun.Of("power-on-disc", start, $"{{name: {method}, penalty: {penalty}}}");
            Assert.True(result.Solved == true && Math.Abs((result.F!.Value / Optimum) - 1) < 1e-3, $"{method}: {result}");
        }
    }
}
