namespace OptFarm.Farm;

internal static class ResultStores
{
    /// <summary>Whether a directory holds a store. One that a writer left before its first commit does not.</summary>
    public static bool Exists(string directory)
    {
        using var store = ReadOnlyStore.Open(new ResultDirectory(directory));
        return store is not null;
    }

    public static StoredStudy StudyIn(string directory)
    {
        using var store = ResultStore.Open(directory);
        return store.Study;
    }
}
