using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Block = System.Runtime.Intrinsics.Vector512<double>;
using Half = System.Runtime.Intrinsics.Vector256<double>;

namespace OptFarm.Formulas;

/// <summary>Eight of the sixteen lanes of two blocks. Without AVX-512 each half of the result comes from two halves.</summary>
internal static class Shuffles
{
    /// <summary>The lanes from <paramref name="start"/> on, which is a constant below 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Window(Block a, Block b, nint start)
    {
        if (Avx512F.IsSupported)
        {
            return Avx512F.PermuteVar8x64x2(a, Vector512<long>.Indices + Vector512.Create((long)start), b);
        }

        var lanes = Vector256<long>.Indices + Vector256.Create((long)start % 4);
        return start < 4
            ? Vector512.Create(Pick(a.GetLower(), a.GetUpper(), lanes), Pick(a.GetUpper(), b.GetLower(), lanes))
            : Vector512.Create(Pick(a.GetUpper(), b.GetLower(), lanes), Pick(b.GetLower(), b.GetUpper(), lanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Even(Block a, Block b) => Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(a, Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14), b)
        : FromEach(a, b, Vector256.Create(0, 2, 4, 6));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Odd(Block a, Block b) => Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(a, Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15), b)
        : FromEach(a, b, Vector256.Create(1, 3, 5, 7));

    /// <summary>a₀, b₀, a₁, b₁, … a₃, b₃.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block ZipLower(Block a, Block b) => Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(a, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11), b)
        : Zip(a.GetLower(), b.GetLower());

    /// <summary>a₄, b₄, a₅, b₅, … a₇, b₇.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block ZipUpper(Block a, Block b) => Avx512F.IsSupported
        ? Avx512F.PermuteVar8x64x2(a, Vector512.Create(4, 12, 5, 13, 6, 14, 7, 15), b)
        : Zip(a.GetUpper(), b.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block FromEach(Block a, Block b, Vector256<long> lanes) =>
        Vector512.Create(Pick(a.GetLower(), a.GetUpper(), lanes), Pick(b.GetLower(), b.GetUpper(), lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block Zip(Half a, Half b) =>
        Vector512.Create(Pick(a, b, Vector256.Create(0, 4, 1, 5)), Pick(a, b, Vector256.Create(2, 6, 3, 7)));

    /// <summary>A shuffle gives zero bits for an index that is out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Half Pick(Half a, Half b, Vector256<long> lanes) =>
        Vector256.Shuffle(a, lanes) | Vector256.Shuffle(b, lanes - Vector256.Create(4L));
}
