namespace OptFarm.Farm;

/// <summary>The files of a results directory, and the rule for which directories we may write to.</summary>
internal sealed class ResultDirectory(string path)
{
    public const string StoreName = "results.db";

    public string Path => path;

    public string Store => PathOf(StoreName);

    public string ResolvedStudy => PathOf("resolved-study.yaml");

    public string Manifest => PathOf("manifest.json");

    public string Log => PathOf("log.jsonl");

    public string Lock => PathOf("writer.lock");

    public string Heartbeat => PathOf("writer.heartbeat");

    /// <summary>False for NFS, Lustre, SMB and whatever the runtime does not know to be local.</summary>
    public bool IsOnLocalDisk
    {
        get
        {
            var full = System.IO.Path.GetFullPath(path);
            return !full.StartsWith(@"\\", StringComparison.Ordinal)
                && new DriveInfo(full).DriveType is DriveType.Fixed or DriveType.Ram;
        }
    }

    /// <summary>Throws, and changes nothing, unless the directory is new, empty, or holds results that we can add to.</summary>
    public void CheckIsOurs()
    {
        if (File.Exists(path))
        {
            throw new StoreException($"'{path}' is a file, so it cannot hold results. Choose another directory.");
        }

        using var store = ReadOnlyStore.Open(this);
        if (store is null && Directory.Exists(path) && !Farm.Manifest.IsOurs(Manifest) && FindForeignEntry() is { } name)
        {
            throw new StoreException(
                $"'{path}' holds other files ('{name}') and no OptFarm results. " +
                "It is left as it is: choose a new or empty directory.");
        }
    }

    /// <summary>Throws what <see cref="Claim"/> would for the contents or the permissions, and leaves nothing behind.</summary>
    public void CheckCanBeClaimed() => ExplainRefusal(() =>
    {
        CheckIsOurs();
        var existing = System.IO.Path.GetFullPath(path);
        while (!System.IO.Path.Exists(existing) && System.IO.Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        var probe = System.IO.Path.Combine(existing, $".{System.IO.Path.GetRandomFileName()}");
        File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>Creates the directory if need be, and becomes its only writer.</summary>
    public WriterLock Claim(CancellationToken cancellation)
    {
        WriterLock? claim = null;
        ExplainRefusal(() =>
        {
            CheckIsOurs();
            Directory.CreateDirectory(path);
            claim = WriterLock.Acquire(this, cancellation);
        });
        return claim!;
    }

    private void ExplainRefusal(Action access)
    {
        try
        {
            access();
        }
        catch (Exception exception) when (exception is UnauthorizedAccessException or (IOException and not StoreException))
        {
            var cause = exception switch
            {
                UnauthorizedAccessException => "permission is denied.",
                DirectoryNotFoundException => "a part of the path is not a directory.",
                _ => exception.Message,
            };
            throw new StoreException($"cannot write to '{path}': {cause}", exception);
        }
    }

    private string PathOf(string name) => System.IO.Path.Combine(path, name);

    /// <summary>Skips hidden files, and what a writer leaves that is killed before its first commit.</summary>
    private string? FindForeignEntry() => Directory.EnumerateFileSystemEntries(path)
        .Where(entry => entry != Lock && entry != Heartbeat && entry != Store && entry != $"{Store}-journal")
        .Select(entry => System.IO.Path.GetFileName(entry))
        .Where(name => !name.StartsWith('.') && name != "lost+found")
        .Order(StringComparer.Ordinal)
        .FirstOrDefault();
}
