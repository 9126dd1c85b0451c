namespace OptFarm.Farm;

/// <summary>One sitting of a program on a machine. Every row names the session that computed it.</summary>
internal sealed record Session(Guid Id, DateTimeOffset Started, Machine Machine, int Threads)
{
    /// <summary>The time is cut to the milliseconds that a store keeps.</summary>
    public static Session Begin(int threads) => new(
        Guid.NewGuid(),
        DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()),
        Machine.Current,
        threads);
}

/// <summary>A session, its number within one store, and how many batches of rows it has committed there.</summary>
internal sealed record StoredSession(long Number, long Batches, Session Session);
