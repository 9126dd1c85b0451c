using System.Globalization;
using System.Text;
using OxyPlot;

namespace OptFarm.Reports;

/// <summary>The data of an SVG path, in relative steps of tenths of a pixel, which take half the room of coordinates.</summary>
internal sealed class SvgPath
{
    private readonly StringBuilder text = new();

    public bool IsEmpty => text.Length == 0;

    public SvgPath Line(IList<ScreenPoint> points)
    {
        // Steps lie between rounded points, so that their errors do not add up.
        var (x, y) = (0.0, 0.0);
        for (var i = 0; i < points.Count; i++)
        {
            var (nextX, nextY) = (Math.Round(10 * points[i].X), Math.Round(10 * points[i].Y));
            Append(i switch { 0 => 'M', 1 => 'l', _ => ' ' }, (nextX - x) / 10, (nextY - y) / 10);
            (x, y) = (nextX, nextY);
        }

        return this;
    }

    public SvgPath Polygon(IList<ScreenPoint> points)
    {
        Line(points);
        text.Append(points.Count > 0 ? "z" : "");
        return this;
    }

    /// <summary>Two half arcs.</summary>
    public SvgPath Ellipse(OxyRect box)
    {
        var (a, b) = (Math.Round(box.Width / 2, 1), Math.Round(box.Height / 2, 1));
        Line([new(box.Left, box.Center.Y)]);
        text.Append(CultureInfo.InvariantCulture, $"a{a} {b} 0 0 0 {2 * a} 0a{a} {b} 0 0 0 {-2 * a} 0z");
        return this;
    }

    public override string ToString() => text.ToString();

    private void Append(char command, double x, double y) =>
        text.Append(CultureInfo.InvariantCulture, $"{command}{x}{(double.IsNegative(y) ? "" : " ")}{y}");
}
