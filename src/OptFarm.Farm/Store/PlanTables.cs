using System.Buffers.Binary;
using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>Writes and reads the tables that hold the latest study. The caller provides the transaction.</summary>
internal static class PlanTables
{
    public static void Replace(Database database, StoredStudy study)
    {
        database.Execute("DELETE FROM cells; DELETE FROM start_lists; DELETE FROM swept; DELETE FROM labels; DELETE FROM study");
        using (var insert = database.Prepare("INSERT INTO study VALUES (?, ?, ?, ?)"))
        {
            insert.Bind(study.Name).Bind(study.Yaml).Bind(study.Shard?.Index ?? 1).Bind(study.Shard?.Count ?? 1).Execute();
        }

        var labels = InsertLabels(database, study.Cells.SelectMany(cell => new[] { cell.Problem, cell.Method, cell.Stop }));
        var lists = InsertStartLists(database, study.Cells.Select(cell => cell.ListedKeys).OfType<long[]>());
        using var cells = database.Prepare("INSERT INTO cells VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
        foreach (var cell in study.Cells)
        {
            cells.Bind(cell.Position).Bind(cell.Key).Bind(labels[cell.Problem]).Bind(labels[cell.Method]).Bind(labels[cell.Stop])
                .Bind(cell.N).Bind(cell.Starts).Bind(cell.ListedKeys is { } keys ? lists[keys] : (long?)null)
                .Bind(cell.Share.First).BindReal(cell.SolvedGap).Execute();
        }
    }

    public static StoredStudy Read(Database database)
    {
        var studies = database.Query(
            "SELECT name, yaml, shard, shards FROM study",
            row => (Name: row.ReadText(), Yaml: row.ReadText(), Shard: new Shard(row.ReadSmallInteger(), row.ReadSmallInteger())));
        if (studies is not [{ Shard.Count: > 0 } study])
        {
            throw StoreException.Damaged(database.Path, "it holds no study");
        }

        var labels = ReadLabels(database);
        var lists = database.Query("SELECT id, keys FROM start_lists", row => (row.ReadInteger(), Decode(row.ReadBytesOrNull())))
            .ToDictionary();
        var cells = database.Query(
            "SELECT position, key, problem, method, stop, n, starts, start_list, shard_start, solved_gap FROM cells ORDER BY position",
            row => new StoredCell(
                row.ReadSmallInteger(), row.ReadInteger(), LabelOf(row), LabelOf(row), LabelOf(row), row.ReadSmallInteger(),
                row.ReadInteger())
            {
                // Ids count from 1, and null reads as 0.
                ListedKeys = lists.GetValueOrDefault(row.ReadInteger()),
                Share = new Share(row.ReadInteger(), study.Shard.Count),
                SolvedGap = row.ReadRealOrNull() ?? 0,
            });
        return new StoredStudy(study.Name, study.Yaml, study.Shard.Count > 1 ? study.Shard : null, cells);

        Label LabelOf(Statement row) =>
            labels.GetValueOrDefault(row.ReadInteger()) ?? throw StoreException.Damaged(database.Path, "a label is missing");
    }

    private static Dictionary<Label, long> InsertLabels(Database database, IEnumerable<Label> labels)
    {
        using var insert = database.Prepare("INSERT INTO labels VALUES (?, ?, ?)");
        using var insertSwept = database.Prepare("INSERT INTO swept VALUES (?, ?, ?, ?, ?)");
        var ids = Number(labels);
        foreach (var (label, id) in ids)
        {
            insert.Bind(id).Bind(label.Text).Bind(label.Family).Execute();
            foreach (var (position, value) in label.Swept.Index())
            {
                insertSwept.Bind(id).Bind(position).Bind(value.Path).Bind(value.Text).BindReal(value.Number).Execute();
            }
        }

        return ids;
    }

    private static Dictionary<long, Label> ReadLabels(Database database)
    {
        var swept = database.Query(
                "SELECT label, path, text, number FROM swept ORDER BY label, position",
                row => (Label: row.ReadInteger(), Value: new SweptValue(row.ReadText(), row.ReadText(), row.ReadRealOrNull())))
            .ToLookup(row => row.Label, row => row.Value);
        return database.Query("SELECT id, text, family FROM labels", row =>
        {
            var id = row.ReadInteger();
            return (id, new Label(row.ReadText(), row.ReadText(), [.. swept[id]]));
        }).ToDictionary();
    }

    private static Dictionary<long[], long> InsertStartLists(Database database, IEnumerable<long[]> lists)
    {
        using var insert = database.Prepare("INSERT INTO start_lists VALUES (?, ?)");
        var ids = Number(lists);
        foreach (var (keys, id) in ids)
        {
            insert.Bind(id).Bind(Encode(keys)).Execute();
        }

        return ids;
    }

    private static Dictionary<T, long> Number<T>(IEnumerable<T> items)
        where T : class => items.Distinct().Select((item, index) => (item, index + 1L)).ToDictionary();

    private static byte[] Encode(long[] keys)
    {
        var bytes = new byte[keys.Length * sizeof(long)];
        for (var i = 0; i < keys.Length; i++)
        {
            BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(i * sizeof(long)), keys[i]);
        }

        return bytes;
    }

    private static long[] Decode(ReadOnlySpan<byte> bytes)
    {
        var keys = new long[bytes.Length / sizeof(long)];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = BinaryPrimitives.ReadInt64BigEndian(bytes[(i * sizeof(long))..]);
        }

        return keys;
    }
}
