using System.Text.Json;
using System.Text.Json.Serialization;

namespace OptFarm.Farm;

/// <summary><c>slurm/submission.json</c>: how a directory's study was last split, and which jobs were queued for it.</summary>
/// <param name="Shards">The number of shards.</param>
/// <param name="User">Whose jobs they are.</param>
/// <param name="Array">The array of the shards that lacked runs, if any did.</param>
/// <param name="Merge">The job that merges and reports, if there was anything to merge.</param>
internal sealed partial record Submission(int Shards, string User, Job? Array = null, Job? Merge = null)
{
    [JsonIgnore]
    public IEnumerable<Job> Jobs => new[] { Array, Merge }.OfType<Job>();

    [JsonIgnore]
    public string[] CancelArguments =>
        [.. Jobs.Take(1).SelectMany(job => job.ClusterArguments()), .. Jobs.Select(job => $"{job.Id}")];

    [JsonIgnore]
    public string CancelCommand => Shell.Words(["scancel", .. CancelArguments]);

    /// <summary>Null where nothing was submitted.</summary>
    public static Submission? Read(ClusterDirectory directory)
    {
        if (!File.Exists(directory.Submission))
        {
            return null;
        }

        try
        {
            return JsonSerializer.Deserialize(File.ReadAllBytes(directory.Submission), Json.Default.Submission)
                is { Shards: >= 1 and <= Shard.MostShards } submission
                ? submission
                : throw new JsonException("it has no number of shards");
        }
        catch (JsonException fault)
        {
            throw new StoreException(
                $"'{directory.Submission}' is damaged ({fault.Message}). It holds no rows: once its jobs have ended, " +
                "delete it and submit again.");
        }
    }

    public void Write(ClusterDirectory directory) =>
        AtomicFile.Write(directory.Submission, stream => JsonSerializer.Serialize(stream, this, Json.Default.Submission));

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Submission))]
    private sealed partial class Json : JsonSerializerContext;
}
