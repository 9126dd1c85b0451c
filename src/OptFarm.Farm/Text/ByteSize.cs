using System.Globalization;

namespace OptFarm.Farm;

internal static class ByteSize
{
    private static readonly string[] Units = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];

    /// <summary>Two or three digits and a decimal unit: 1.5 kB, 80 GB.</summary>
    public static string Format(long bytes)
    {
        var (size, unit) = ((double)bytes, 0);
        for (; size >= 999.5; unit++)
        {
            size /= 1000;
        }

        return $"{size.ToString(size < 10 ? "0.#" : "0", CultureInfo.InvariantCulture)} {Units[unit]}";
    }
}
