namespace OptFarm.Studies;

/// <summary>A cell's text, without quotes and padding, and its offset in the file.</summary>
internal readonly record struct Field(string Text, int Offset)
{
    /// <summary>The number, with a decimal point or a decimal comma.</summary>
    public double? Number => NumberText.Parse(Text.Replace(',', '.'));
}

/// <summary>Splits a text into rows of cells, by the separator that makes the most rows of numbers.</summary>
/// <remarks>CSV libraries take the separator from the first line, which may be a title, and keep no position of a cell.</remarks>
internal static class DelimitedText
{
    private const int SampledLines = 100;

    /// <summary>The separator, and the rows that are neither empty nor a comment.</summary>
    public static (char Separator, List<Field[]> Rows) Read(string text)
    {
        var lines = new List<Range>();
        foreach (var line in text.AsSpan().Split('\n'))
        {
            if (text.AsSpan(line).Trim() is { IsEmpty: false } content && !IsComment(content) && !content.StartsWith("```"))
            {
                lines.Add(content[0] == '[' ? Unbracketed(text, line) : line);
            }
        }

        (int WithNumbers, int OfNumbersAlone) Score(char separator)
        {
            var rows = lines.Take(SampledLines).Select(line => Split(text, line, separator))
                .Where(row => row.Count(field => field.Number is not null) >= 2)
                .ToList();
            return (rows.Count, rows.Count(row => row.All(field => field.Number is not null || field.Text == "")));
        }

        // On a tie the earlier wins, since a comma may be a decimal one, and a space mere padding.
        var separator = ";\t|, ".MaxBy(Score);
        return (
            separator, [.. lines.Select(line => Split(text, line, separator)).Where(row => row.Any(field => field.Text != ""))]);
    }

    /// <summary>A row as Python prints it. Round brackets stay, since accountants mean a minus by them.</summary>
    private static Range Unbracketed(string text, Range line)
    {
        var start = line.End.Value - text.AsSpan(line).TrimStart("[ \t").Length;
        return start..(start + text.AsSpan(start..line.End).TrimEnd("], \t").Length);
    }

    /// <summary>A # starts a comment, unless it heads a column of row numbers or is a spreadsheet's #N/A.</summary>
    private static bool IsComment(ReadOnlySpan<char> line) =>
        line[0] == '#' && !(line.Length > 1 && ",;\t|".Contains(line[1], StringComparison.Ordinal)) && !IsSpreadsheetError(line);

    private static bool IsSpreadsheetError(ReadOnlySpan<char> line) =>
        line.IndexOfAny("/!?") is > 1 and var end && !line[1..end].ContainsAnyExceptInRange('A', 'Z');

    private static Field[] Split(string text, Range line, char separator)
    {
        var fields = new List<Field>();
        var (start, isQuoted) = (line.Start.Value, false);
        for (var i = start; i <= line.End.Value; i++)
        {
            if (i < line.End.Value && (isQuoted || text[i] != separator))
            {
                isQuoted ^= text[i] == '"';
                continue;
            }

            var cell = text.AsSpan(start..i);
            var content = cell.Trim() is ['"', .. var inner, '"'] ? inner.Trim() : cell.Trim();
            if (separator != ' ' || !cell.IsWhiteSpace())
            {
                fields.Add(new(content.ToString(), start + cell.Length - cell.TrimStart().Length));
            }

            start = i + 1;
        }

        return [.. fields];
    }
}
