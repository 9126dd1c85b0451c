using OptFarm.Farm;

namespace OptFarm.Reports;

/// <summary>The sections that show single runs, which are made again for the purpose.</summary>
internal sealed class ReplaySections(IReadOnlyList<ProblemSummary> problems, Replayer replayer, Palette palette, ChartFiles files)
{
    private const int MostListedStarts = 10;

    /// <summary>The table is made first, so that it has the first claim on the budget.</summary>
    public IEnumerable<Section> All()
    {
        var table = ListedStarts();
        var curves = new Section(
            "convergence", "Convergence", "Single runs from the first start, replayed and checked against their stored rows.");
        var paths = new Section("paths", "Paths", "Replayed runs over the level lines of f. Small markers are the first iterates.");
        foreach (var problem in problems)
        {
            var parts = problem.RankedMethods().Chunk(Figure.MostSeries).ToList();
            curves.AddFigures(problem.Title, parts.Select(part => Convergence(problem, part)), files);
            paths.AddFigures(problem.Title, parts.Select(part => Paths(problem, part)), files);
        }

        foreach (var note in replayer.Notes)
        {
            curves.AddNote(note);
        }

        return [curves, paths, table];
    }

    private static string Point(double[]? head, int n) => head is null
        ? Display.Missing
        : $"({string.Join(", ", head.Select(x => Display.Number(x, 5).Replace(",", "")))}{(n > head.Length ? ", …" : "")})";

    private IEnumerable<RunRow> Rows(IEnumerable<MethodSeries> methods, int n, int starts) => methods
        .SelectMany(series => series.Cells)
        .Where(cell => cell.N == n)
        .SelectMany(cell => replayer.FirstRows(cell.Cell, starts));

    /// <summary>At the largest dimension, up to the headline, at which the most runs are short.</summary>
    private Figure? Convergence(ProblemSummary problem, MethodSeries[] methods)
    {
        var rows = problem.Dimensions
            .Where(standings => standings.N <= problem.Headline.N)
            .Reverse()
            .Select(standings => Rows(methods, standings.N, starts: 1).ToList())
            .MaxBy(candidate => candidate.Count(Replayer.IsCheap))!;
        List<Trace> traces = [.. rows.Select(replayer.Follow).OfType<Trace>()];
        return traces.Count > 0 && replayer.Attempt(rows[0].Cell, (cell, _) => cell.Problem) is { } known
            ? ConvergenceFigure.Draw(problem.Title, traces, known.Minimum, palette)
            : null;
    }

    private Figure? Paths(ProblemSummary problem, MethodSeries[] methods)
    {
        var starts = problem.Headline.Cells[0].Cell.HasListedStarts ? PathFigure.MostStarts : 1;
        List<Trace> traces = [.. Rows(methods, n: 2, starts).Select(replayer.Follow).OfType<Trace>()];
        return traces.Any(trace => trace.Iterates.Count > 1)
            ? replayer.Attempt(traces[0].Row.Cell, (cell, token) =>
                PathFigure.Draw(problem.Title, traces, new(cell.Problem, PathFigure.Extent(traces), token), palette))
            : null;
    }

    private Section ListedStarts()
    {
        var section = new Section("runs", "Runs from listed starts", "Points come from replays; a dash stands where there was none.");
        foreach (var problem in problems)
        {
            if (problem.Headline.Cells[0].Cell is { HasListedStarts: true, Starts: <= MostListedStarts })
            {
                section.AddItem(problem.Title, () => Table(problem));
            }
        }

        return section;
    }

    private Markup Table(ProblemSummary problem)
    {
        var n = problem.Headline.N;
        var rows = Rows(problem.Methods, n, MostListedStarts).OrderBy(row => row.Start).ToList();
        var lines = rows.Take(HtmlTable.MostRows).GroupBy(row => row.Start).SelectMany(start =>
        {
            var origin = start.Select(replayer.Follow).OfType<Trace>().FirstOrDefault()?.Iterates[0];
            return start.Select((row, i) => (string[])
            [
                i > 0 ? "" : origin is null ? $"start {row.Start}" : Point(origin.Value.X, n),
                i > 0 ? "" : Display.Number(origin?.F, 6),
                row.Method,
                Point(replayer.Follow(row)?.End, n),
                Display.Number(row.Result.F, 6),
                Display.Count(row.Result.Iterations),
                Display.Count(row.Result.FunctionEvaluations),
                Endings.Describe(row.Result),
            ]);
        });
        return HtmlTable.Of(
            $"{problem.Title}, n = {n}",
            "prlprrrp",
            ["start", "f(x0)", "method", "final x", "f", "iterations", "f evals", "ending"],
            [.. lines],
            rows.Count);
    }
}
