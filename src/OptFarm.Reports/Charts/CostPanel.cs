using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace OptFarm.Reports;

/// <summary>A mean cost at one x.</summary>
/// <param name="X">The dimension, or the value of a swept option.</param>
/// <param name="Cost">The mean with its interval; null where no run converged.</param>
/// <param name="IsDependable">Whether the mean can be taken at face value.</param>
internal readonly record struct CostPoint(double X, Estimate? Cost, bool IsDependable)
{
    public bool IsHollow => !IsDependable && Cost is not null;
}

/// <summary>Mean costs on a logarithmic axis. Only dependable means are joined by a line and given their band.</summary>
internal static class CostPanel
{
    public static PlotModel Create(
        Axis x, Metric metric, IReadOnlyList<(SeriesStyle Style, CostPoint[] Points)> curves, bool markBest = false)
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        double[] means = [.. points.Select(point => point.Cost?.Mean ?? 0).Where(mean => mean > 0)];
        var (low, high) = means.Length > 0 ? (means.Min(), means.Max()) : (1, 10);

        // A logarithmic axis has no place for a cost of zero, so that is drawn on a level of its own, as is no cost at all.
        var level = Math.Max(1.15, Math.Pow(high / low, 0.08));
        var (zero, never) = (low / level, high * level);
        var y = Plots.Logarithmic(
            points.Any(point => point.Cost?.Mean == 0) ? zero : low,
            points.Any(point => point.Cost is null) ? never : high,
            label: metric == Metric.CpuTime ? value => Display.Duration(value) : null);
        DataPoint At(CostPoint point) => new(point.X, point.Cost is { } cost ? Math.Max(cost.Mean, zero) : never);

        var plot = Plots.Create(x, y);
        foreach (var (style, curve) in curves.Reverse())
        {
            AddBands(plot, curve, style.Color, y.Minimum);
            var dependable = curve.Where(point => point.IsDependable).ToList();
            plot.Series.Add(style.Line(curve.Select(point => point.IsDependable ? At(point) : DataPoint.Undefined)));
            plot.Series.Add(style.Markers(dependable.Select(At)));
            plot.Series.Add(style.Markers(curve.Where(point => point.IsHollow).Select(At), hollow: true));
            plot.Series.Add(Plots.Marks(MarkerType.Cross, 3, style.Color, curve.Where(point => point.Cost is null).Select(At)));
            if (markBest && dependable.Count > 0)
            {
                plot.Series.Add(Plots.Marks(MarkerType.Circle, 8, style.Color, [At(dependable.MinBy(point => point.Cost?.Mean))]));
            }
        }

        return plot;
    }

    /// <summary>Explains the marks that the points need.</summary>
    public static void AddNotes(Figure figure, IReadOnlyList<CostPoint> points)
    {
        figure.AddNote("Means over converged runs; bands are 95% intervals." +
            (points.Any(point => point.Cost?.Mean == 0) ? " A cost of zero is drawn at the foot of the axis." : "") +
            (points.Any(point => point.Cost is null) ? " × at the top: no run converged." : ""));
        if (points.Any(point => point.IsHollow))
        {
            figure.AddNote("Hollow: under 90% of the runs converged (censored), or far fewer were solved than by the best method.");
        }
    }

    /// <summary>A band for each stretch of neighboring points that have an interval.</summary>
    private static void AddBands(PlotModel plot, CostPoint[] curve, OxyColor color, double floor)
    {
        for (var first = 0; first < curve.Length; first++)
        {
            var stretch = curve[first..].TakeWhile(point => point.IsDependable && point.Cost?.Low is not null).ToArray();
            if (stretch.Length > 1)
            {
                var band = new PolygonAnnotation { Fill = OxyColor.FromAColor(45, color), Layer = AnnotationLayer.BelowSeries };
                DataPoint Edge(double x, double? y) => new(x, Math.Max(floor, y.GetValueOrDefault()));
                band.Points.AddRange(stretch.Select(point => Edge(point.X, point.Cost?.High)));
                band.Points.AddRange(stretch.Reverse().Select(point => Edge(point.X, point.Cost?.Low)));
                band.StrokeThickness = 0;
                plot.Annotations.Add(band);
            }

            first += stretch.Length;
        }
    }
}
