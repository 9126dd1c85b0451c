using System.Globalization;
using OxyPlot;

namespace OptFarm.Reports.Tests;

public sealed class SvgPathTests
{
    [Fact]
    public void A_polygon_is_its_first_corner_and_the_steps_from_there() =>
        Assert.Equal("M10 20l5-2.5 -15 0z", new SvgPath().Polygon([new(10, 20), new(15, 17.5), new(0, 17.5)]).ToString());

    [Fact]
    public void Rounding_does_not_add_up_along_a_line()
    {
        var path = new SvgPath().Line([.. Enumerable.Range(0, 1001).Select(i => new ScreenPoint(0.14 * i, 0))]).ToString();
        Assert.Equal(140, path.Split('M', 'l', ' ').Skip(1).Sum(step => double.Parse(step, CultureInfo.InvariantCulture)), 1e-9);
    }
}
