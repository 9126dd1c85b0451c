using System.Globalization;

namespace OptFarm.Reports.Tests;

public sealed class DisplayTests
{
    [Theory]
    [InlineData(0.012345, "0.0123")]
    [InlineData(12.5, "12.5")]
    [InlineData(999.96, "1,000")]
    [InlineData(1234567, "1,234,567")]
    [InlineData(-2.5e-9, "-2.5e-9")]
    [InlineData(double.NaN, "–")]
    public void Numbers_are_rounded_alike_in_every_locale(double value, string expected)
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        Assert.Equal(expected, Display.Number(value));
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(0.001, "<1%")]
    [InlineData(0.999, ">99%")]
    [InlineData(1, "100%")]
    public void Rounding_never_hides_a_failure(double share, string expected) => Assert.Equal(expected, Display.Share(share));
}
