namespace OptFarm.Reports;

/// <summary>The sections whose charts need only the stored rows.</summary>
internal sealed class ChartSections(
    StudySummary study, IReadOnlyList<ProblemSummary> problems, Palette palette, ChartFiles files, CancellationToken token)
{
    public IEnumerable<Section> All() => [Scaling(), HowRunsEnded(), Sweeps(), Profiles()];

    /// <summary>The area under a profile, up to a factor of 1000, rewards both speed and reliability.</summary>
    private static double Area(Profile profile) => profile.Steps
        .Select((step, i) => (step.Share - (i > 0 ? profile.Steps[i - 1].Share : 0)) * Math.Max(0, 3 - Math.Log10(step.X)))
        .Sum();

    private Section Scaling()
    {
        var section = new Section(
            "scaling",
            "Cost against dimension",
            "Both axes are logarithmic. The legend gives each cost's fitted power of n, with its 95% interval from a bootstrap " +
            "over the starts. A fit leaves out the censored dimensions, and needs three others.");
        foreach (var problem in problems.Where(problem => problem.Dimensions.Count > 1))
        {
            Add(section, problem.Title, problem.RankedMethods(), methods =>
                methods.Any(series => series.Cells.Any(HasCost)) ? ScalingFigure.Draw(problem, methods, palette) : null);
        }

        return section;
    }

    private Section HowRunsEnded()
    {
        var section = new Section(
            "endings",
            "How runs ended",
            "A run is solved when it converges to a feasible point whose f is near f*. One that converges to a local minimum, " +
            "or stops short because the tolerance is loose, has converged but is not solved.");
        if (study.Totals() is not { Count: > 0 } totals)
        {
            return section;
        }

        List<Ending> endings = [Ending.Solved, .. Endings.All.Skip(1).Where(ending => totals.Any(total => total.Count(ending) > 0))];
        string[] Counts(MethodTotal total) =>
            [total.Method, Display.Count(total.Runs), .. endings.Select(ending => Display.Count(total.Count(ending)))];
        section.Add(HtmlTable.Of("All runs", "l", ["method", "runs", .. endings.Select(Endings.Name)], [.. totals.Select(Counts)]));
        if (study.Tally.ErrorRuns > 0)
        {
            section.Add(HtmlTable.Of(
                "Errors",
                "llrlp",
                ["problem", "method", "runs", "message", "first run"],
                [
                    .. study.Tally.Errors.Select(error => (string[])
                        [error.Problem, error.Method, Display.Count(error.Runs), Display.Shorten(error.Message, 1000), $"{error.First}"]),
                ]));
        }

        var byFailure = problems.ToLookup(problem => problem.Cells.Any(cell => cell.Solved < cell.Runs));
        if (byFailure[false].Any())
        {
            section.AddNote($"Every run was solved on {Display.List(byFailure[false].Select(problem => problem.Title), 12)}.");
        }

        foreach (var problem in byFailure[true])
        {
            Add(section, problem.Title, problem.RankedMethods(), part => EndingsFigure.Draw(problem, part), EndingsFigure.MostMethods);
        }

        return section;
    }

    private Section Sweeps()
    {
        var section = new Section(
            "sweeps", "Swept options", "Each curve varies one option and holds the others. A ring marks its cheapest dependable value.");
        var sweeps = Sweep.All(study).ToList();
        foreach (var sweep in sweeps.Take(HtmlReport.MostProblems))
        {
            var curves = sweep.Curves.OrderBy(curve => curve.Best(sweep.Cost)?.Cell[sweep.Cost]?.Mean ?? double.PositiveInfinity);
            Add(section, $"{sweep.Option} on {sweep.Title}", curves, part =>
                part.Any(curve => curve.Points.Any(point => HasCost(point.Cell))) ? SweepFigure.Draw(sweep, part, palette) : null);
        }

        if (sweeps.Count - HtmlReport.MostProblems is > 0 and var more)
        {
            section.AddNote($"{Display.Count(more, "more sweep")} can be read from the summary table.");
        }

        return section;
    }

    private Section Profiles()
    {
        var section = new Section(
            "profiles",
            "Profiles",
            $"Over {Display.Count(study.Profiles.Tasks, "task")}, each a problem, stop, dimension and start. A performance " +
            "profile (Dolan and Moré) is the share of tasks that a method solved within a factor of the best method's cost. A " +
            "data profile (Moré and Wild) is the share solved within a budget. Higher is better; unsolved runs never count.");
        if (study.Methods.Count > 1 && study.Profiles.Tasks > 1)
        {
            var methods = study.Profiles.All()
                .GroupBy(profile => profile.Method, (_, profiles) => profiles.ToArray())
                .OrderByDescending(profiles => profiles.Where(profile => profile.Kind == Profile.Performance).Sum(Area));
            Add(section, "", methods, part =>
                part.Any(profiles => profiles[0].Steps[^1].Share > 0) ? ProfileFigure.Draw(part, palette) : null);
        }

        return section;
    }

    private static bool HasCost(CellSummary cell) => cell.Converged > 0;

    private void Add<T>(Section section, string name, IEnumerable<T> ranked, Func<T[], Figure?> draw, int size = Figure.MostSeries)
    {
        token.ThrowIfCancellationRequested();
        section.AddFigures(name, ranked.Chunk(size).Select(draw), files);
    }
}
