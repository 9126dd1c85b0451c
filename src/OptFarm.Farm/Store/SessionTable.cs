namespace OptFarm.Farm;

/// <summary>One sitting of a program on a machine. Every row names the session that computed it.</summary>
internal sealed record Session(Guid Id, DateTimeOffset Started, Machine Machine, int Threads)
{
    public static Session Begin(int threads) =>
        new(Guid.NewGuid(), DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()), Machine.Current, threads);
}

/// <summary>A session, its number within one store, and how many batches of rows it has committed there.</summary>
internal sealed record StoredSession(long Number, long Batches, Session Session);

internal static class SessionTable
{
    private const string Columns =
        "uuid, started, version, runtime, system, host, cpu, cores, vector_bits, clock, tiered_compilation, threads";

    /// <summary>Adds a session unless the store has it, and returns its number.</summary>
    public static long Add(Database database, Session session)
    {
        var machine = session.Machine;
        using var insert = database.Prepare(
            $"INSERT INTO sessions ({Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING");
        insert.Bind(session.Id.ToString()).Bind(session.Started.ToUnixTimeMilliseconds())
            .Bind(machine.Version).Bind(machine.Runtime).Bind(machine.System).Bind(machine.Host).Bind(machine.Cpu)
            .Bind(machine.Cores).Bind(machine.VectorBits).Bind(machine.Clock).Bind(machine.TieredCompilation)
            .Bind(session.Threads).Execute();
        return database.Integer($"SELECT id FROM sessions WHERE uuid = '{session.Id}'");
    }

    /// <summary>Counts one more batch of a session, and returns the batch's number.</summary>
    public static long NextBatch(Database database, long session) =>
        database.Integer($"UPDATE sessions SET batches = batches + 1 WHERE id = {session} RETURNING batches");

    public static List<StoredSession> Read(Database database) => database.Query(
        $"SELECT id, batches, {Columns} FROM sessions ORDER BY id",
        row => new StoredSession(row.ReadInteger(), row.ReadInteger(), new Session(
            Guid.TryParse(row.ReadText(), out var id) ? id : throw StoreException.Damaged(database.Path, "a session has no id"),
            DateTimeOffset.FromUnixTimeMilliseconds(row.ReadInteger()),
            new Machine(
                row.ReadText(), row.ReadText(), row.ReadText(), row.ReadText(), row.ReadText(), row.ReadSmallInteger(),
                row.ReadSmallInteger(), row.ReadText(), row.ReadInteger() != 0),
            row.ReadSmallInteger())));
}
