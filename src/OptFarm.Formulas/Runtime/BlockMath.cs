using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Block = System.Runtime.Intrinsics.Vector512<double>;

namespace OptFarm.Formulas;

/// <summary>
/// Operations on blocks whose results are exact or correctly rounded. Kernels find them by the name of the <see cref="Op"/>.
/// </summary>
internal static class BlockMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Sqrt(Block a) => Vector512.Sqrt(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Abs(Block a) => Vector512.Abs(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Min(Block a, Block b) => Vector512.Min(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Max(Block a, Block b) => Vector512.Max(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block AtMost(Block a, Block b) => Vector512.LessThanOrEqual(a, b) & Block.One;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Equal(Block a, Block b) => Vector512.Equals(a, b) & Block.One;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block GuardedProduct(Block a, Block b) =>
        Vector512.AndNot(a * b, Vector512.Equals(a, Block.Zero) | Vector512.Equals(b, Block.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Block a) => Lanes.Sum(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Block a) => -Greatest(-a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Greatest(Block a)
    {
        var four = Vector256.Max(a.GetLower(), a.GetUpper());
        var two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two.ToScalar(), two.GetElement(1));
    }

    /// <summary>first, first + 1, …, first + 7. The runtime's Indices is a loop where it has no 512-bit registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Counting(nint first) => Vector512.Create((double)first) + Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7);

    /// <summary>All bits set in the lanes k with 0 ≤ first + k &lt; count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Inside(nint first, nint count) => Vector512.LessThan(
        Vector512.Create((ulong)first) + Vector512.Create(0UL, 1, 2, 3, 4, 5, 6, 7), Vector512.Create((ulong)count)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Select(Block mask, Block inside, Block outside) => Vector512.ConditionalSelect(mask, inside, outside);
}
