using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>Reads a table with one start in each row, as editors, spreadsheets and numerical libraries save it.</summary>
internal sealed class StartsFile(Source source, Mistakes mistakes)
{
    private static readonly char[] AroundIndex = [.. " _[]()"];
    private static readonly string[] RowNames = ["", "#", "id", "index", "no", "no.", "start", "point", "name", "label"];
    private static readonly string[] NotNumbers = ["nan", "na", "n/a", "inf", "infinity", "null", "none"];

    private bool isSound = true;

    /// <summary>The points, or none where the file has a mistake.</summary>
    public List<StartPoint> Read()
    {
        var (separator, rows) = DelimitedText.Read(source.Text);
        var header = FindHeader(rows);

        // Words right under the header, such as units, are more of it.
        List<Field[]> data = [.. rows.Skip(header + 1).SkipWhile(row => row.All(field => field.Text == "" || IsWord(field)))];
        if (data.Count == 0)
        {
            Refuse(0, "the file has no row of numbers");
            return [];
        }

        if (header < 0 && data is [[_, _, ..] first, _, ..] && CountsUp(first))
        {
            mistakes.Notice($"{source.Name}: the first row, 0, 1, …, is read as a start; a header would be x1, x2, …");
        }

        var columns = Columns(header < 0 ? [] : rows[header], data);
        List<Field[]> points = [.. data.Select(row => Coordinates(row, columns))];
        RefuseUnclearMarks(points.SelectMany(point => point), separator);
        var starts = points.Zip(
            data, (point, row) => new StartPoint([.. point.Select(Number)], source.At(row[0].Offset))).ToList();
        return isSound ? starts : [];
    }

    /// <summary>The index of the last row above the data, or −1.</summary>
    private static int FindHeader(List<Field[]> rows)
    {
        // Above a header of x1, x2, … all is title, though it may hold a number. A whole row of numbers is no title.
        var named = rows.FindIndex(row => NumberedColumns(row).Count > 0);
        if (named >= 0 && !rows.Take(named).Any(row => row.Length > 1 && row.All(field => field.Number is not null)))
        {
            return named;
        }

        // A mistyped first row must not pass for a title, so a row is data unless most of its cells are words.
        var first = rows.FindIndex(row => 2 * row.Count(IsWord) <= row.Count(field => field.Text != ""));
        return first < 0 ? rows.Count - 1
            : rows[first..] is [[{ Text: "" }, .. var names], [{ Text: not "" }, ..], ..] && CountsUp(names) ? first
            : first - 1;
    }

    /// <summary>
    /// Whether a cell is text, and not a number, a mistyped one such as 1.O, or a missing one such as NaN or #N/A.
    /// </summary>
    private static bool IsWord(Field field) =>
        field is { Text: not ("" or ['#', _, ..]), Number: null } && !NotNumbers.Contains(Names.Fold(field.Text))
        && (field.Text.Count(char.IsLetter) > 1 || !field.Text.Any(char.IsAsciiDigit) || char.IsLetter(field.Text[0]));

    /// <summary>The columns that are headed x1, x_2, X[3] and so on, in the order of those numbers.</summary>
    private static List<(int Column, double Number)> NumberedColumns(Field[] row) =>
    [
        .. row
            .Select((field, column) => (column, Digits: field.Text is ['x' or 'X', .. var rest] ? rest.Trim(AroundIndex) : ""))
            .Where(head => NumberText.IsDigits(head.Digits))
            .Select(head => (head.column, Number: NumberText.Parse(head.Digits) ?? 0))
            .OrderBy(head => head.Number),
    ];

    /// <summary>pandas heads its columns 0, 1, ….</summary>
    private static bool CountsUp(Field[] row) => row.Index().All(cell => cell.Item.Text == NumberText.Format(cell.Index));

    private static int Width(Field[] row) => Array.FindLastIndex(row, field => field.Text != "") + 1;

    /// <summary>Which cells of a row are coordinates: the listed columns, or with no list all from the first on.</summary>
    private (int[]? Listed, int First, int Width) Columns(Field[] header, List<Field[]> data)
    {
        if (NumberedColumns(header) is [var lowest, ..] numbered)
        {
            var gap = numbered.Where((head, i) => head.Number != Math.Min(lowest.Number, 1) + i)
                .Select(head => header[head.Column]);
            foreach (var field in gap.Take(1))
            {
                Refuse(
                    field.Offset,
                    $"the header must name each coordinate once, and {Printable.Quote(field.Text)} is out of sequence");
            }

            var others = header.Where((field, column) => !numbered.Exists(head => head.Column == column) && !IsRowName(field));
            foreach (var field in others)
            {
                mistakes.Notice($"{source.Name}: the column {Printable.Quote(field.Text)} is not a coordinate, and is left out");
            }

            return ([.. numbered.Select(head => head.Column)], 0, Width(header));
        }

        var margin = data.Min(row => Array.FindIndex(row, field => field.Text != ""));
        var namesRows = Width(header) == Width(data[0]) && Width(header) > margin + 1 && IsRowName(header[margin]);
        return (null, margin + (namesRows ? 1 : 0), 0);

        static bool IsRowName(Field field) => RowNames.Contains(Names.Fold(field.Text));
    }

    private Field[] Coordinates(Field[] row, (int[]? Listed, int First, int Width) columns)
    {
        if (columns.Listed is null)
        {
            return Width(row) > columns.First ? row[columns.First..Width(row)] : [row[^1] with { Text = "" }];
        }

        if (Width(row) > columns.Width || row.Length <= columns.Listed.Max())
        {
            Refuse(row[0].Offset, $"this row has {Printable.Count(Width(row), "cell")}, and the header has {columns.Width}");
            return [];
        }

        return [.. columns.Listed.Select(column => row[column])];
    }

    /// <summary>1,234 and 1.234 may each be a fraction or count thousands, so the file as a whole must settle which.</summary>
    private void RefuseUnclearMarks(IEnumerable<Field> fields, char separator)
    {
        var numbers = fields.Where(field => field.Number is not null).ToList();
        var commas = numbers.FindAll(field => field.Text.Contains(',', StringComparison.Ordinal));
        var isMixed = commas.Count > 0 && numbers.Exists(field => field.Text.Contains('.', StringComparison.Ordinal));
        var unclear = isMixed ? numbers.FindAll(MayGroup) : separator != ';' && commas.TrueForAll(MayGroup) ? commas : [];
        foreach (var (text, offset) in unclear.Take(1))
        {
            Refuse(offset, $"'{text}' may be a fraction or count thousands; use decimal points alone, and no mark for thousands");
        }

        foreach (var tail in numbers.Where(field => separator == ',' && IsFraction(field)).Take(1))
        {
            Refuse(
                tail.Offset,
                "this looks like the rest of a number with a decimal comma; part the cells by semicolons, or use points");
        }

        static bool MayGroup(Field field) => NumberText.MayGroupThousands(field.Text.Replace(',', '.'));

        bool IsFraction(Field field) =>
            field.Text is ['0', >= '0' and <= '9', ..] && source.Text.AsSpan(0, field.Offset) is [.., >= '0' and <= '9', ','];
    }

    private double Number(Field field)
    {
        if (field.Number is { } number)
        {
            return number;
        }

        Refuse(field.Offset, field.Text switch
        {
            "" => "this cell is empty; a start needs a number for each coordinate",
            _ when source.HasUnreadBytes && field.Text.Contains('\uFFFD', StringComparison.Ordinal) => TextFile.UnreadByte,
            _ => $"{Printable.Quote(field.Text)} is not a finite number, such as -1234.5 or 1e-3",
        });
        return double.NaN;
    }

    private void Refuse(int offset, string cause)
    {
        mistakes.Add(source.At(offset), cause);
        isSound = false;
    }
}
