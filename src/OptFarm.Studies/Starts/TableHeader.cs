using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>Tells the title and the header of a starts file from its data, and what the header says of each column.</summary>
internal static class TableHeader
{
    private static readonly char[] AroundIndex = [.. " _[]()"];
    private static readonly string[] NotNumbers = ["nan", "na", "n/a", "inf", "infinity", "null", "none"];

    private static readonly string[] RowNames =
        ["", "#", "№", "id", "index", "no", "no.", "nr", "row", "run", "start", "point", "name", "label"];

    /// <summary>The index of the last row above the data, or −1.</summary>
    public static int Find(List<Field[]> rows)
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
    public static bool IsWord(Field field) =>
        field is { Text: not ("" or ['#', _, ..]), Number: null } && !NotNumbers.Contains(Names.Fold(field.Text))
        && (field.Text.Count(char.IsLetter) > 1 || !field.Text.Any(char.IsAsciiDigit) || char.IsLetter(field.Text[0]));

    public static bool IsRowName(Field field) => RowNames.Contains(Names.Fold(field.Text));

    /// <summary>Whether the row is names such as x, y or V1, which no title would be.</summary>
    public static bool IsOfSymbols(Field[] row) => row.Length > 0 && row.All(
        field => field.Text is [var letter, .. var rest] && char.IsLetter(letter) && rest.All(char.IsAsciiDigit));

    /// <summary>The columns that are headed x1, x_2, X[3] and so on, with a Latin or a Cyrillic x, by those numbers.</summary>
    public static List<(int Column, double Number)> NumberedColumns(Field[] row) =>
    [
        .. from cell in row.Index()
           let digits = cell.Item.Text is ['x' or 'X' or '\u0445' or '\u0425', .. var rest] ? rest.Trim(AroundIndex) : ""
           where NumberText.IsDigits(digits)
           let number = NumberText.Parse(digits) ?? 0
           orderby number
           select (cell.Index, number),
    ];

    /// <summary>pandas heads its columns 0, 1, ….</summary>
    public static bool CountsUp(Field[] row) => row.Index().All(cell => cell.Item.Text == NumberText.Format(cell.Index));
}
