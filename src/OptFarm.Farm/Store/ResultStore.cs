using OptFarm.Engine;
using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>
/// Reads the results in a directory as they were when it was opened, also while the study runs or after it was killed.
/// It never changes them. An instance serves one thread at a time.
/// </summary>
public sealed class ResultStore : IDisposable
{
    /// <summary>Rows are read a page at a time, so that a slow consumer holds no lock that the writer waits for.</summary>
    private const int PageRows = 2048;

    private readonly ReadOnlyStore source;
    private readonly Statement select;
    private readonly Dictionary<long, StoredSession> sessions;

    private ResultStore(ResultDirectory directory, ReadOnlyStore source)
    {
        // Asked first: a writer that ends in between must not leave a partial snapshot that seems abandoned.
        IsRunning = WriterLock.IsHeld(directory);
        Directory = directory.Path;
        this.source = source;
        using var snapshot = source.Database.BeginReading();
        Study = PlanTables.Read(source.Database);
        var stored = SessionTable.Read(source.Database);
        Sessions = [.. stored.Select(session => session.Session)];
        sessions = stored.Where(session => session.Batches > 0).ToDictionary(session => session.Number);
        select = source.Database.Prepare(RunTable.Select);
    }

    internal string Directory { get; }

    internal StoredStudy Study { get; }

    /// <summary>All sessions, oldest first.</summary>
    internal IReadOnlyList<Session> Sessions { get; }

    /// <summary>The sessions that stored a row.</summary>
    internal IEnumerable<Session> ProductiveSessions => sessions.Values.Select(stored => stored.Session);

    /// <summary>Whether a writer was at work.</summary>
    internal bool IsRunning { get; }

    /// <summary>Opens the results in a directory.</summary>
    /// <exception cref="DirectoryNotFoundException">There is no such directory.</exception>
    /// <exception cref="FileNotFoundException">The directory holds no results.</exception>
    /// <exception cref="StoreException">The store is damaged, or of a newer format.</exception>
    public static ResultStore Open(string directory)
    {
        var results = new ResultDirectory(directory);
        if (!System.IO.Directory.Exists(directory))
        {
            throw new DirectoryNotFoundException(File.Exists(directory)
                ? $"'{directory}' is a file. Name the directory that holds the results."
                : $"there is no directory '{directory}'.");
        }

        var source = ReadOnlyStore.Open(results)
            ?? throw new FileNotFoundException($"'{directory}' holds no results: it has no {ResultDirectory.StoreName}.");
        try
        {
            return new ResultStore(results, source);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>The stored runs of the latest study, small dimensions first. Memory does not grow with their number.</summary>
    public IEnumerable<RunRow> ReadRuns() => Study.Cells.SelectMany(ReadRuns);

    /// <inheritdoc/>
    public void Dispose()
    {
        select.Dispose();
        source.Dispose();
    }

    /// <summary>The stored runs of a cell, in the order of its starts.</summary>
    internal IEnumerable<RunRow> ReadRuns(StoredCell cell)
    {
        var page = new List<RunRow>();
        for (long next = 0; next < cell.Starts && sessions.Count > 0;)
        {
            page.Clear();
            next = cell.HasListedStarts ? ReadListed(cell, next, page) : ReadRange(cell, next, cell.Starts, page);
            foreach (var row in page)
            {
                yield return row;
            }
        }
    }

    /// <summary>The latest study's row with an id, if it is stored.</summary>
    internal RunRow? Find(RunId id)
    {
        var found = new List<RunRow>();
        foreach (var cell in Study.Cells.Where(cell => cell.Key == id.Cell))
        {
            var index = cell.ListedKeys is { } keys ? Array.IndexOf(keys, id.Start) : id.Start;
            if (index >= 0 && index < cell.Starts)
            {
                ReadRange(cell, index, index + 1, found);
                break;
            }
        }

        return found.Count > 0 ? found[0] : null;
    }

    /// <summary>Whether a run is stored, be it of the latest study or of an earlier one.</summary>
    internal bool Holds(RunId id)
    {
        using var count = source.Database.Prepare("SELECT 1 FROM runs WHERE cell = ? AND start = ?");
        return count.Bind(id.Cell).Bind(id.Start).Step();
    }

    private long ReadListed(StoredCell cell, long first, List<RunRow> page)
    {
        using var oneLockForAll = source.Database.BeginReading();
        var end = Math.Min(first + PageRows, cell.Starts);
        for (var index = first; index < end; index++)
        {
            ReadRange(cell, index, index + 1, page);
        }

        return end;
    }

    /// <summary>Reads at most a page of the starts first..end − 1, whose keys are consecutive. Returns where to go on.</summary>
    private long ReadRange(StoredCell cell, long first, long end, List<RunRow> page)
    {
        var firstKey = cell.IdOf(first).Start;
        select.Bind(cell.Key).Bind(firstKey).Bind(firstKey + (end - first - 1)).Bind(PageRows);
        var (count, index) = (0, first);
        for (; select.Step(); count++)
        {
            var (key, session, batch, measurement) = RunTable.Read(select);
            index = first + (key - firstKey);
            if (measurement.Result.Status is < 0 or > RunStatus.Error)
            {
                throw StoreException.Damaged(source.Database.Path, "a run has no status");
            }

            if (sessions.TryGetValue(session, out var stored) && batch <= stored.Batches)
            {
                page.Add(new RunRow(cell, index, measurement, stored.Session));
            }
        }

        return count == PageRows ? index + 1 : end;
    }
}
