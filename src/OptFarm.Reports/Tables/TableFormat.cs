namespace OptFarm.Reports;

/// <summary>A file format for tables.</summary>
/// <param name="Name">As <c>--format</c> spells it.</param>
/// <param name="Extension">The extension that its files have.</param>
/// <param name="Write">Writes a table and leaves the stream open.</param>
internal sealed record TableFormat(string Name, string Extension, Action<Table, Stream> Write)
{
    public static TableFormat Csv { get; } = new("csv", ".csv", CsvTable.Write);

    public static TableFormat Parquet { get; } = new("parquet", ".parquet", ParquetTable.Write);

    public static IReadOnlyList<TableFormat> All { get; } =
        [Csv, new("json", ".json", JsonTable.Write), Parquet, new("latex", ".tex", LatexTable.Write)];

    /// <summary>The format that is named, else that of the file's extension, else CSV.</summary>
    public static TableFormat Choose(string? name, string? path) =>
        All.FirstOrDefault(format => format.Name == name)
        ?? All.FirstOrDefault(format => format.Extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase))
        ?? Csv;
}
