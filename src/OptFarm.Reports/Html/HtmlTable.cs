namespace OptFarm.Reports;

/// <summary>A table with rules only above, below and under its header, as papers set them.</summary>
internal static class HtmlTable
{
    public const int MostRows = 200;

    /// <param name="caption">The title.</param>
    /// <param name="kinds">
    /// A letter for each of the first columns: l for text, p for text on one line, r for figures, and g for the figures that
    /// begin a group.
    /// </param>
    /// <param name="headers">One for each column.</param>
    /// <param name="rows">Those past <see cref="MostRows"/> are left out, and the caption says so.</param>
    /// <param name="allRows">How many rows there are, if the caller has left some out already.</param>
    public static Markup Of(string caption, string kinds, string[] headers, IReadOnlyList<string[]> rows, int allRows = 0)
    {
        Markup Cell(string tag, string text, char kind) => kind is 'l' or 'p' or 'g'
            ? Markup.Of($"<{tag} class=\"{kind switch { 'l' => "text", 'p' => "point", _ => "group" }}\">{text}</{tag}>")
            : Markup.Of($"<{tag}>{text}</{tag}>");
        Markup Row(string tag, string[] cells) =>
            $"<tr>{cells.Select((cell, i) => Cell(tag, cell, kinds.ElementAtOrDefault(i)))}</tr>\n";

        var cut = Math.Max(rows.Count, allRows) is > MostRows and var all
            ? $": the first {MostRows} of {Display.Count(all)} rows"
            : "";
        return $"""
            <div class="table"><p class="caption">{caption}{cut}</p><table>
            <thead>{Row("th", headers)}</thead><tbody>{rows.Take(MostRows).Select(row => Row("td", row))}</tbody></table></div>

            """;
    }
}
