using System.Text;
using System.Text.Json;
using Parquet.Serialization;

namespace OptFarm.Reports.Tests;

public sealed class TableFormatTests
{
    private static readonly Column[] Columns =
        [new("label", typeof(string)), new("ok", typeof(bool)), new("f_evals", typeof(long)), new("f", typeof(double))];

    private static readonly object?[][] Rows =
    [
        ["a, \"b\" é", true, 9_007_199_254_740_993, 0.1 + 0.2],
        [null, null, null, null],
        ["c", false, 0L, double.PositiveInfinity],
        ["d", false, 12L, -1.23456e-9],
    ];

    [Fact]
    public void Csv_quotes_text_keeps_every_digit_and_leaves_the_unknown_empty() => Assert.Equal(
        "label,ok,f_evals,f\n\"a, \"\"b\"\" é\",true,9007199254740993,0.30000000000000004\n" +
        ",,,\nc,false,0,Infinity\nd,false,12,-1.23456E-09\n",
        Text("csv", Rows));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+a", "'+a")]
    [InlineData("-a", "'-a")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=A1", "' =A1")]
    [InlineData("a;=A1", "a;'=A1")]
    [InlineData("cg(beta=x-y)", "cg(beta=x-y)")]
    public void Csv_text_cannot_act_as_a_formula(string label, string expected) =>
        Assert.Equal($"{expected},,,-1", Text("csv", [label, null, null, -1.0]).Split('\n')[1]);

    [Fact]
    public void Json_is_an_array_of_objects_with_infinity_as_a_string()
    {
        var rows = JsonElement.Parse(Text("json", Rows));
        Assert.Equal(4, rows.GetArrayLength());
        Assert.Equal(
            ("a, \"b\" é", true, 9_007_199_254_740_993, 0.1 + 0.2),
            (rows[0].GetProperty("label").GetString(), rows[0].GetProperty("ok").GetBoolean(),
                rows[0].GetProperty("f_evals").GetInt64(), rows[0].GetProperty("f").GetDouble()));
        Assert.All(rows[1].EnumerateObject(), cell => Assert.Equal(JsonValueKind.Null, cell.Value.ValueKind));
        Assert.Equal("Infinity", rows[2].GetProperty("f").GetString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(15_000)]
    public async Task Parquet_gives_back_the_same_typed_cells(int copies)
    {
        object?[][] rows = [.. Enumerable.Repeat(Rows, copies).SelectMany(all => all)];
        using var stream = new MemoryStream(Bytes("parquet", rows));
        var read = await ParquetSerializer.DeserializeUntypedAsync(
            stream, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(Columns.Select(column => column.Name), read.Schema.DataFields.Select(field => field.Name));
        Assert.Equal(
            rows.SelectMany(row => row),
            read.Data.SelectMany(row => Columns.Select(column => row.TryGetValue(column.Name, out var cell) ? cell : null)));
    }

    [Fact]
    public void Latex_is_a_booktabs_table_in_which_labels_stay_text() => Assert.Equal(
        """
        % Needs \usepackage{booktabs}.
        \begin{tabular}{llrr}
        \toprule
        label & ok & f\_evals & f \\
        \midrule
        {[}\textbackslash{}input\{x\} \& 5\% \$\#\textasciicircum{}\textasciitilde{}\textless{} & -- & -- & $12346$ \\
        c & false & 0 & $\infty$ \\
        d & false & 12 & $-1.235 \times 10^{-9}$ \\
        \bottomrule
        \end{tabular}

        """,
        Text("latex", [@"[\input{x} & 5% $#^~<", null, null, 12345.6], Rows[2], Rows[3]));

    [Fact]
    public void Latex_joins_no_two_characters_of_a_label() =>
        Assert.Contains("a-{}-b!{}` &", Text("latex", ["a--b!`", null, null, null]));

    [Fact]
    public void A_table_without_rows_keeps_its_header()
    {
        Assert.Equal("label,ok,f_evals,f\n", Text("csv"));
        Assert.Equal(0, JsonElement.Parse(Text("json")).GetArrayLength());
    }

    private static string Text(string format, params object?[][] rows) => Encoding.UTF8.GetString(Bytes(format, rows));

    private static byte[] Bytes(string format, object?[][] rows)
    {
        using var stream = new MemoryStream();
        TableFormat.Choose(format, path: null).Write(new(Columns, rows), stream);
        return stream.ToArray();
    }
}
