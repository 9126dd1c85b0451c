using OxyPlot;

namespace OptFarm.Reports;

/// <summary>A line of a legend: a style, its label, and a cell for each of the legend's columns.</summary>
internal sealed record LegendRow(SeriesStyle Style, string Label, params string[] Cells);

/// <summary>A plot under its heading, with a remark in small print below that.</summary>
internal sealed record Panel(string Heading, PlotModel Plot, string? Remark = null);

/// <summary>
/// One SVG image: a title, rows of panels and a legend, laid out from the top. Labels are drawn here and never by OxyPlot,
/// which would read <c>^{</c> and <c>_{</c> in them as mathematics.
/// </summary>
internal sealed class Figure
{
    public const double Width = 920;
    public const double Margin = 10;
    public const double LineHeight = 18;

    /// <summary>How every figure begins, by which the files of an earlier report are known.</summary>
    public const string Signature = "<svg class=\"optfarm\" xmlns=\"http://www.w3.org/2000/svg\"";

    /// <summary>More curves than this cannot be told apart in one panel.</summary>
    private const int MostSeries = 8;

    private const double HeadingHeight = 19;
    private const double RemarkHeight = 14;

    private readonly string title;

    /// <summary>The lower edge of what has been drawn.</summary>
    private double bottom = 32;

    public Figure(string title)
    {
        this.title = title;
        Canvas.Write(Margin, 16, title, Width - (2 * Margin), size: 14, bold: true);
    }

    public SvgCanvas Canvas { get; } = new();

    /// <summary>Deals ranked series out to figures. One or two more than a figure holds are not worth a second one.</summary>
    public static IEnumerable<T[]> Parts<T>(IReadOnlyList<T> ranked) =>
        ranked.Chunk(ranked.Count <= MostSeries + 2 ? MostSeries + 2 : MostSeries);

    public static double PanelWidth(int columns) => (Width - Margin) / columns;

    /// <summary>Takes a strip of the figure, and returns its upper edge.</summary>
    public double Take(double height) => (bottom += height) - height;

    /// <summary>Each panel is drawn before the next one is asked for.</summary>
    public void AddPanels(IEnumerable<Panel> panels, int columns, double height)
    {
        var (width, top) = (PanelWidth(columns), 0.0);
        foreach (var (i, (heading, plot, remark)) in panels.Index())
        {
            var head = remark is null ? HeadingHeight : HeadingHeight + RemarkHeight;
            top = i % columns == 0 ? Take(head + height) : top;
            var (left, indent) = (i % columns * width, plot.PlotMargins.Left);
            Canvas.Write(left + indent, top + 13, heading, width - indent);
            Canvas.Write(left + indent, top + 13 + RemarkHeight, remark ?? "", width - indent, SvgCanvas.Muted, size: 11);
            ((IPlotModel)plot).Update(updateData: true);
            ((IPlotModel)plot).Render(Canvas, new(left, top + head, width, height));
            if (plot.GetLastPlotException() is { } exception)
            {
                throw new InvalidOperationException($"The chart '{title}' cannot be drawn.", exception);
            }
        }
    }

    public void AddLegend(IReadOnlyList<LegendRow> rows, params string[] headers)
    {
        const double Gap = 22, KeyWidth = 38;
        double ColumnWidth(string header, int i) => Gap + rows.Select(row => row.Cells[i]).Append(header).Max(TextWidth);
        double[] widths = [.. headers.Select(ColumnWidth)];
        var labelWidth = Math.Min(rows.Max(row => TextWidth(row.Label)), Width - (2 * Margin) - KeyWidth - widths.Sum());
        var left = Math.Min(Plots.LeftMargin, Width - Margin - KeyWidth - labelWidth - widths.Sum());
        void WriteCells(string[] cells, double y, OxyColor color)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                Canvas.Write(left + KeyWidth + labelWidth + widths[..i].Sum() + Gap, y, cells[i], widths[i], color);
            }
        }

        WriteCells(headers, Take(LineHeight + 4) + 13, SvgCanvas.Muted);
        foreach (var row in rows)
        {
            var y = Take(LineHeight) + (LineHeight / 2);
            row.Style.DrawKey(Canvas, left, y);
            Canvas.Write(left + KeyWidth, y, row.Label, labelWidth);
            WriteCells(row.Cells, y, SvgCanvas.Ink);
        }
    }

    /// <summary>Small print that explains a mark.</summary>
    public void AddNote(string text)
    {
        const int Letters = 150;
        foreach (var line in TextGrid.Wrap(text, Letters))
        {
            Canvas.Write(Plots.LeftMargin, Take(LineHeight - 2) + 14, line, Width - Plots.LeftMargin, SvgCanvas.Muted, size: 11);
        }
    }

    public Markup ToSvg()
    {
        var (svg, height) = (new Markup(), bottom + Margin);
        svg.AppendLiteral(Signature);
        svg.Add($" width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\" role=\"img\" fill=\"none\"");
        svg.Add($" stroke-linejoin=\"round\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{SvgCanvas.TextSize}\">");
        svg.Add($"<title>{title}</title><rect width=\"{Width}\" height=\"{height}\" fill=\"#fff\"/>{Canvas.Content}</svg>\n");
        return svg;
    }

    private static double TextWidth(string text) => SvgCanvas.Width(text);
}
