using OptFarm.Studies;
using OxyPlot.Axes;

namespace OptFarm.Reports;

/// <summary>Cost against a swept option, with a ring around each curve's best value.</summary>
internal static class SweepFigure
{
    /// <summary>Values that span more than this factor get a logarithmic axis.</summary>
    private const double LinearSpan = 50;

    public static Figure Draw(Sweep sweep, IReadOnlyList<SweepCurve> curves, Palette palette)
    {
        List<SweptValue> values = [.. curves.SelectMany(curve => curve.Points, (_, point) => point.Value).Distinct()];
        var areNumbers = values.All(value => value.Number is { } number && Math.Abs(number) < 1e100);
        double Place(SweptValue value) => areNumbers ? value.Number!.Value : values.IndexOf(value);
        CostPoint[] Points(SweepCurve curve, Metric metric) =>
        [
            .. from point in curve.Points
               orderby Place(point.Value)
               select new CostPoint(Place(point.Value), point.Cell[metric], point.IsDependable),
        ];

        var figure = new Figure($"{sweep.Title}: cost against {sweep.Option}");
        figure.AddPanels(
            Metric.Main.Select(metric => (metric.Noun, CostPanel.Create(
                areNumbers ? NumberAxis([.. values.Select(Place).Order()], sweep.Option) : WordAxis(values, sweep.Option),
                metric,
                [.. curves.Select(curve => (palette[curve.Label], Points(curve, metric)))],
                markBest: true))),
            columns: 3,
            height: 270);
        if (!areNumbers && !FitAsLabels(values))
        {
            foreach (var line in values.Select((value, i) => $"{i + 1}: {value.Text}").Chunk(5))
            {
                figure.AddNote(string.Join("; ", line));
            }
        }

        figure.AddLegend(
            [.. curves.Select(curve => new LegendRow(palette[curve.Label], curve.Label, Legend(curve)))],
            ["solved", .. Metric.Main.Select(metric => $"best in {metric.Noun}")]);
        CostPanel.AddNotes(figure, [.. curves.SelectMany(curve => Points(curve, Metric.Iterations))]);
        return figure;
    }

    private static string[] Legend(SweepCurve curve) =>
    [
        Display.Share(curve.Points.Average(point => point.Cell.SolvedShare)),
        .. Metric.Main.Select(metric => Display.Shorten(curve.Best(metric)?.Value.Text ?? Display.Missing, 24)),
    ];

    private static Axis NumberAxis(double[] numbers, string title) => numbers[0] > 1e-100 && numbers[^1] > LinearSpan * numbers[0]
        ? Plots.Logarithmic(numbers[0], numbers[^1], title, ticks: Plots.Spaced(numbers, 6))
        : Plots.Linear(numbers[0], numbers[^1], title);

    private static Axis WordAxis(List<SweptValue> values, string title)
    {
        string[] labels = [.. FitAsLabels(values) ? values.Select(value => value.Text) : values.Select((_, i) => $"{i + 1}")];
        var axis = Plots.Linear(-0.4, values.Count - 0.6, title, x => labels.ElementAtOrDefault((int)Math.Round(x)) ?? "");
        axis.MinorStep = axis.MajorStep = Math.Ceiling(values.Count / 12.0);
        return axis;
    }

    /// <summary>Words that do not fit side by side under a panel, or that OxyPlot would typeset, are numbered instead.</summary>
    private static bool FitAsLabels(List<SweptValue> values) =>
        values.All(value => SvgCanvas.Width(value.Text, 11) * values.Count < 205 && !value.Text.Contains('{'));
}
