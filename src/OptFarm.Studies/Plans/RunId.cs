using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;

namespace OptFarm.Studies;

/// <summary>
/// Names a run by everything that decides its outcome, and by nothing else. Stored rows are found by it, so the way it is
/// computed never changes. The runs of a cell share the first half, which keeps them together in the store's index.
/// </summary>
/// <param name="Cell">The hash of the problem, method and stop, and of the seed and range where starts are random.</param>
/// <param name="Start">The index of a random start, or the hash of a listed point's coordinates.</param>
internal readonly record struct RunId(long Cell, long Start)
{
    private const int HalfDigits = 16;

    public static bool TryParse(ReadOnlySpan<char> text, out RunId id)
    {
        id = default;
        if (text.Length != 2 * HalfDigits
            || !long.TryParse(text[..HalfDigits], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var cell)
            || !long.TryParse(text[HalfDigits..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var start))
        {
            return false;
        }

        id = new(cell, start);
        return true;
    }

    /// <summary>The first 64 bits of the SHA-256 hash.</summary>
    public static long Hash(ReadOnlySpan<byte> data)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(data, hash);
        return BinaryPrimitives.ReadInt64BigEndian(hash);
    }

    /// <summary>32 hexadecimal digits.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Cell:x16}{Start:x16}");
}
