using System.Text;

namespace OptFarm.Farm;

/// <summary>Replaces a file in one step: a reader, a kill or a full disk meets the old one or the new one, never half.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        var temporary = $"{path}.{Path.GetRandomFileName()[..8]}.tmp";
        try
        {
            using (var stream = File.Create(temporary))
            {
                write(stream);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception) when (exception is UnauthorizedAccessException or (IOException and not StoreException))
        {
            var cause = exception.Message.Replace(Path.GetFileName(temporary), Path.GetFileName(path));
            throw new IOException($"cannot write '{path}': {cause}", exception);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
