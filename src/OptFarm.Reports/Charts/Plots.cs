using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace OptFarm.Reports;

/// <summary>The look that all panels share. Every axis is given its range, so no data can leave one undefined.</summary>
internal static class Plots
{
    public const double LeftMargin = 62;
    public const double TopMargin = 6;
    public const double RightMargin = 14;
    public const double BottomMargin = 26;

    /// <summary>The share of an axis's range that is left free at each end.</summary>
    private const double Padding = 0.05;

    public static PlotModel Create(Axis x, Axis y, double leftMargin = LeftMargin)
    {
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = 11,
            TextColor = SvgCanvas.Ink,
            Padding = new(0),
            PlotMargins = new(leftMargin, TopMargin, RightMargin, x.Title is null ? BottomMargin : BottomMargin + 16),
            PlotAreaBorderColor = OxyColor.Parse("#999999"),
            PlotAreaBorderThickness = new(0.8),
        };
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        foreach (var axis in new[] { x, y })
        {
            (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#ECECEC"));
            (axis.TicklineColor, axis.MajorTickSize, axis.MinorTickSize) = (plot.PlotAreaBorderColor, 3, 0);
            plot.Axes.Add(axis);
        }

        return plot;
    }

    /// <summary>Outlines that point something out, as against the markers of a <see cref="SeriesStyle"/>.</summary>
    public static LineSeries Marks(MarkerType type, double size, OxyColor color, IEnumerable<DataPoint> points) => new()
    {
        ItemsSource = points.ToList(),
        LineStyle = LineStyle.None,
        MarkerType = type,
        MarkerSize = size,
        MarkerFill = OxyColors.Transparent,
        MarkerStroke = color,
        MarkerStrokeThickness = 1.2,
    };

    public static Axis Linear(double low, double high, string? title = null, Func<double, string>? label = null)
    {
        var padding = high > low ? Padding * (high - low) : Math.Max(1, Math.Abs(low) / 2);
        return new LinearAxis
        {
            Minimum = low - padding,
            Maximum = high + padding,
            Title = title,
            IntervalLength = 45,
            LabelFormatter = label ?? (value => Display.Number(Math.Abs(value) < 1e-9 * padding ? 0 : value, digits: 6)),
        };
    }

    /// <summary>An axis over positive values, with ticks at round numbers unless they are given.</summary>
    public static Axis Logarithmic(
        double low, double high, string? title = null, Func<double, string>? label = null, IEnumerable<double>? ticks = null)
    {
        var padding = Math.Max(Math.Pow(high / low, Padding), Math.Sqrt(1.6 * low / high));
        (low, high) = (low / padding, high * padding);
        return new TickedAxis([.. ticks ?? RoundNumbers(low, high)])
        {
            Minimum = low,
            Maximum = high,
            Title = title,
            LabelFormatter =
                label ?? (high / low > 5e4 || high > 2e6 || low < 5e-4 ? PowerOfTen : value => Display.Number(value)),
        };
    }

    /// <summary>As many of the ascending values as can be labelled side by side on a logarithmic axis.</summary>
    public static IEnumerable<double> Spaced(IReadOnlyList<double> values, int most)
    {
        var (factor, last) = (Math.Pow(values[^1] / values[0], 1.0 / most), double.PositiveInfinity);
        foreach (var value in values.Reverse().Where(value => value * factor <= last))
        {
            yield return last = value;
        }
    }

    private static string PowerOfTen(double value) => Math.Log10(value) is var power && Math.Abs(power - Math.Round(power)) < 1e-9
        ? $"10^{{{Display.Number(Math.Round(power))}}}"
        : Display.Number(value);

    private static IEnumerable<double> RoundNumbers(double low, double high)
    {
        var decades = Math.Log10(high / low);
        double[] mantissas = decades switch
        {
            < 0.3 => [1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9],
            < 0.45 => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
            < 0.9 => [1, 1.5, 2, 3, 5, 7],
            < 2.2 => [1, 2, 5],
            _ => [1],
        };
        var (first, stride) = ((int)Math.Floor(Math.Log10(low)), (int)Math.Ceiling(decades / 7));
        return from power in Enumerable.Range(first, (int)decades + 2)
               where power % stride == 0
               from mantissa in mantissas
               let value = mantissa * Math.Pow(10, power)
               where value >= low && value <= high
               select value;
    }

    private sealed class TickedAxis(double[] ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
