using SQLitePCL;

namespace OptFarm.Farm;

/// <summary>A prepared statement. Parameters are bound, and columns read, from left to right.</summary>
internal sealed class Statement(Database database, sqlite3_stmt handle) : IDisposable
{
    private int parameter;
    private int column;

    public Statement Bind(long? value) => value is { } number ? Bound(raw.sqlite3_bind_int64(handle, ++parameter, number)) : Null();

    public Statement BindReal(double? value) =>
        value is { } number ? Bound(raw.sqlite3_bind_double(handle, ++parameter, number)) : Null();

    public Statement Bind(bool? value) => value is { } truth ? Bind(truth ? 1 : 0) : Null();

    public Statement Bind(string? value) => value is null ? Null() : Bound(raw.sqlite3_bind_text(handle, ++parameter, value));

    public Statement Bind(byte[]? value) => value is null ? Null() : Bound(raw.sqlite3_bind_blob(handle, ++parameter, value));

    /// <summary>Moves to the next row. After the last one, the statement is ready for new parameters.</summary>
    public bool Step()
    {
        column = 0;
        if (raw.sqlite3_step(handle) == raw.SQLITE_ROW)
        {
            return true;
        }

        parameter = 0;
        database.Check(raw.sqlite3_reset(handle));
        return false;
    }

    public void Execute()
    {
        while (Step())
        {
        }
    }

    public long ReadInteger() => raw.sqlite3_column_int64(handle, column++);

    public int ReadSmallInteger() => (int)ReadInteger();

    public string ReadText() => ReadTextOrNull() ?? "";

    public bool? ReadTruthOrNull() => SkipNull() ? null : ReadInteger() != 0;

    public double? ReadRealOrNull() => SkipNull() ? null : raw.sqlite3_column_double(handle, column++);

    public string? ReadTextOrNull() => raw.sqlite3_column_text(handle, column++).utf8_to_string();

    public byte[]? ReadBytesOrNull() => SkipNull() ? null : raw.sqlite3_column_blob(handle, column++).ToArray();

    public void Dispose() => handle.Dispose();

    private Statement Null() => Bound(raw.sqlite3_bind_null(handle, ++parameter));

    private Statement Bound(int code)
    {
        database.Check(code);
        return this;
    }

    private bool SkipNull()
    {
        var isNull = raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;
        column += isNull ? 1 : 0;
        return isNull;
    }
}
