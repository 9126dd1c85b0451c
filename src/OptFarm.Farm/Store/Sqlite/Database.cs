using SQLitePCL;

namespace OptFarm.Farm;

/// <summary>
/// A SQLite connection for one thread at a time. It calls the C API, since ADO.NET boxes every value and costs more per row
/// than a small run does. Every failure leaves as a <see cref="StoreException"/> that says what it means to a user.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int LockPatienceMilliseconds = 60_000;

    private readonly sqlite3 handle;

    static Database() => Batteries_V2.Init();

    private Database(string path, int flags)
    {
        Path = path;
        var code = raw.sqlite3_open_v2(System.IO.Path.GetFullPath(path), out handle, flags | raw.SQLITE_OPEN_NOMUTEX, null);
        if (code != raw.SQLITE_OK)
        {
            using (handle)
            {
                throw Failure(code);
            }
        }

        WaitForLocks(LockPatienceMilliseconds);
    }

    public string Path { get; }

    public static Database OpenToRead(string path) => new(path, raw.SQLITE_OPEN_READONLY);

    public static Database OpenToWrite(string path) => new(path, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE);

    public void WaitForLocks(int milliseconds) => Check(raw.sqlite3_busy_timeout(handle, milliseconds));

    public void Execute(string sql) => Check(raw.sqlite3_exec(handle, sql));

    public Statement Prepare(string sql)
    {
        Check(raw.sqlite3_prepare_v2(handle, sql, out var statement));
        return new Statement(this, statement);
    }

    public List<T> Query<T>(string sql, Func<Statement, T> read)
    {
        using var statement = Prepare(sql);
        var rows = new List<T>();
        while (statement.Step())
        {
            rows.Add(read(statement));
        }

        return rows;
    }

    public long Integer(string sql) => Query(sql, row => row.ReadInteger())[0];

    /// <summary>Begins a transaction in which all queries see one state.</summary>
    public Transaction BeginReading() => Begin("BEGIN");

    /// <summary>Begins a transaction, which is rolled back unless it is committed.</summary>
    public Transaction BeginWriting() => Begin("BEGIN IMMEDIATE");

    /// <summary>Makes the statement that another thread is running fail.</summary>
    public void Interrupt() => raw.sqlite3_interrupt(handle);

    public void Check(int code)
    {
        if (code != raw.SQLITE_OK)
        {
            throw Failure(code);
        }
    }

    public void Dispose() => handle.Dispose();

    private Transaction Begin(string sql)
    {
        Execute(sql);
        return new Transaction(this);
    }

    private Exception Failure(int code)
    {
        var detail = raw.sqlite3_errmsg(handle).utf8_to_string();
        return code switch
        {
            raw.SQLITE_INTERRUPT => new OperationCanceledException(),
            raw.SQLITE_FULL => new StoreException($"cannot write '{Path}': the disk is full. What was stored stays."),
            raw.SQLITE_IOERR => new StoreException(
                $"cannot use '{Path}' ({detail}): the disk may be full, over its quota or failing. What was stored stays."),
            raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => new StoreException(
                $"cannot open '{Path}' ({detail}). Check the permissions of the file and of its directory.")
            {
                NeedsWriteAccess = true,
            },
            raw.SQLITE_BUSY => new StoreException($"another program keeps '{Path}' locked. Close it, and try again."),
            _ => StoreException.Damaged(Path, detail),
        };
    }

    internal readonly struct Transaction(Database database) : IDisposable
    {
        public void Commit() => database.Execute("COMMIT");

        public void Dispose()
        {
            if (raw.sqlite3_get_autocommit(database.handle) == 0)
            {
                // A rollback that fails is finished from the journal by the next writer, and must not hide the first failure.
                _ = raw.sqlite3_exec(database.handle, "ROLLBACK");
            }
        }
    }
}
