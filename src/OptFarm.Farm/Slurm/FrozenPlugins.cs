namespace OptFarm.Farm;

/// <summary>Copies of a study's plug-ins, so that a rebuild cannot change the jobs that still wait in the queue.</summary>
internal sealed class FrozenPlugins(IReadOnlyList<string> originals, string directory)
{
    private readonly string[] files = [.. originals.Select(Path.GetFullPath).Distinct()];

    /// <summary>Where the copies are, or will be.</summary>
    public IEnumerable<string> Paths =>
        files.Select((file, index) => Path.Combine(directory, $"{index + 1}", Path.GetFileName(file)));

    /// <summary>Copies each plug-in with the libraries beside it, which it may load, but for those that OptFarm brings.</summary>
    public void Copy()
    {
        var ours = (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "")
            .Split(Path.PathSeparator).Select(Path.GetFileName).ToHashSet();
        foreach (var (plugin, copy) in files.Zip(Paths))
        {
            var target = Directory.CreateDirectory(Path.GetDirectoryName(copy)!).FullName;
            foreach (var file in Directory.GetFiles(Path.GetDirectoryName(plugin)!))
            {
                var name = Path.GetFileName(file);
                if (file == plugin || (IsLibrary(name) && !ours.Contains(name)))
                {
                    using var source = File.OpenRead(file);
                    AtomicFile.Write(Path.Combine(target, name), source.CopyTo);
                }
            }
        }
    }

    private static bool IsLibrary(string name) =>
        Path.GetExtension(name) is ".dll" or ".so" || name.Contains(".so.", StringComparison.Ordinal);
}
