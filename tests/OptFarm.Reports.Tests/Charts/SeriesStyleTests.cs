namespace OptFarm.Reports.Tests;

public sealed class SeriesStyleTests
{
    [Fact]
    public void Forty_five_methods_differ_even_without_color() =>
        Assert.Distinct(Enumerable.Range(0, 45).Select(i => new SeriesStyle(i)).Select(style => (style.Outline, style.Dash)));

    [Fact]
    public void A_method_keeps_its_style_in_whatever_order_charts_ask()
    {
        var palette = new Palette(["a", "b"]);
        var (family, b) = (palette["a sweep"], palette["b"]);

        Assert.Equal(new SeriesStyle(1).Color, b.Color);
        Assert.Distinct([palette["a"].Color, b.Color, family.Color]);
        Assert.Same(family, palette["a sweep"]);
    }
}
