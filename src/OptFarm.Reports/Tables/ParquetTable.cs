using Parquet;
using Parquet.Schema;

namespace OptFarm.Reports;

/// <summary>Typed columns, all nullable, in row groups that bound the memory.</summary>
internal static class ParquetTable
{
    private const int GroupRows = 50_000;

    public static void Write(Table table, Stream stream) => WriteAsync(table, stream).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream stream)
    {
        DataField[] fields = [.. table.Columns.Select(column => new DataField(column.Name, column.Type, isNullable: true))];
        var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream).ConfigureAwait(false);
        await using (writer.ConfigureAwait(false))
        {
            foreach (var rows in table.Rows.Chunk(GroupRows))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (i, column) in table.Columns.Index())
                {
                    T[] Cells<T>() => Array.ConvertAll(rows, row => (T)row[i]!);
                    var writing = Type.GetTypeCode(column.Type) switch
                    {
                        TypeCode.Int64 => group.WriteAsync<long>(fields[i], Cells<long?>()),
                        TypeCode.Double => group.WriteAsync<double>(fields[i], Cells<double?>()),
                        TypeCode.Boolean => group.WriteAsync<bool>(fields[i], Cells<bool?>()),
                        _ => group.WriteAsync(fields[i], Cells<string?>()),
                    };
                    await writing.ConfigureAwait(false);
                }
            }
        }
    }
}
