using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace OptFarm.Reports;

/// <summary>
/// An array with an object for each row, one to a line. JSON has no infinity, so that is the string "Infinity".
/// </summary>
internal static class JsonTable
{
    private static readonly JsonSerializerOptions Options =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static void Write(Table table, Stream stream)
    {
        var buffered = new BufferedStream(stream, 1 << 16);
        var line = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        buffered.Write("["u8);
        foreach (var (index, cells) in table.Rows.Index())
        {
            writer.WriteStartObject();
            for (var i = 0; i < cells.Length; i++)
            {
                writer.WritePropertyName(table.Columns[i].Name);
                JsonSerializer.Serialize(writer, cells[i], Options);
            }

            writer.WriteEndObject();
            writer.Flush();
            buffered.Write(index == 0 ? "\n"u8 : ",\n"u8);
            buffered.Write(line.WrittenSpan);
            line.ResetWrittenCount();
            writer.Reset();
        }

        buffered.Write("\n]\n"u8);
        buffered.Flush();
    }
}
