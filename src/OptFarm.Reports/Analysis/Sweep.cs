using OptFarm.Farm;
using OptFarm.Studies;

namespace OptFarm.Reports;

/// <summary>A cell at one value of a swept option.</summary>
internal sealed record SweepPoint(SweptValue Value, CellSummary Cell, bool IsDependable);

/// <summary>The cells that differ in one swept option alone.</summary>
/// <param name="Label">The method, without that option if it is the method's own.</param>
/// <param name="Points">In the order of the study.</param>
internal sealed record SweepCurve(string Label, IReadOnlyList<SweepPoint> Points)
{
    public SweepPoint? Best(Metric metric) => Points.Where(point => point.IsDependable).MinBy(point => point.Cell[metric]?.Mean);
}

/// <summary>The cost of one option's values on one problem and stop, at the largest dimension that has the most runs.</summary>
internal sealed record Sweep(string Title, string Option, Metric Cost, IReadOnlyList<SweepCurve> Curves)
{
    private static readonly Func<StoredCell, Label>[] Entries = [cell => cell.Method, cell => cell.Problem, cell => cell.Stop];

    /// <summary>Sweeps of methods first, then those of problems and of stops.</summary>
    public static IEnumerable<Sweep> All(StudySummary study) => Entries.SelectMany(entry =>
        from problem in study.Problems
        from standings in problem.Dimensions
        from summary in standings.Ranked.OrderBy(summary => summary.Cell.Position)
        let swept = entry(summary.Cell)
        from value in swept.Swept
        let name = (Func<Label, string>)(label => ReferenceEquals(label, swept) ? Without(label, value.Path) : label.Text)
        let title = ProblemSummary.TitleOf(name(summary.Cell.Problem), study.HasSeveralStops ? name(summary.Cell.Stop) : null)
        group (Curve: name(summary.Cell.Method), standings.Cost, Point: new SweepPoint(value, summary, standings.IsDependable(summary)))
            by (title, value.Path) into sweep
        let at = sweep.GroupBy(item => item.Point.Cell.N).MaxBy(cells => (cells.Count(), cells.Any(item => item.Point.IsDependable), cells.Key))!
        let curves = at
            .GroupBy(item => item.Curve, item => item.Point, (label, points) => new SweepCurve(label, [.. points]))
            .Where(curve => curve.Points.Count > 1)
            .ToList()
        where curves.Count > 0
        select new Sweep($"{sweep.Key.title}, n = {at.Key}", sweep.Key.Path, at.First().Cost, curves));

    private static string Without(Label label, string path) =>
        label.Swept.Where(value => value.Path != path).Select(value => $"{value.Path}={value.Text}").ToList() is { Count: > 0 } others
            ? $"{label.Family}, {string.Join(", ", others)}"
            : label.Family;
}
