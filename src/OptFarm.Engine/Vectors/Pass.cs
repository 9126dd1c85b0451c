using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace OptFarm.Engine;

/// <summary>What a kernel does with one block: any stores, and its contribution to a sum.</summary>
internal interface IReduction
{
    Vector512<double> Add(nint index, Vector512<double> sum);
}

/// <summary>The one loop behind the kernels that return a single sum.</summary>
internal static class Pass
{
    /// <summary>
    /// Takes the blocks in fours, each into its own accumulator, since a single chain of FMAs would wait on its latency.
    /// The order of the additions depends on the length alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Reduce<T>(T kernel, nint paddedLength)
        where T : struct, IReduction
    {
        var sum = Vector512<double>.Zero;
        nint i = 0;
        if (paddedLength >= 4 * Lanes.Count)
        {
            Vector512<double> second = sum, third = sum, fourth = sum;
            for (; i <= paddedLength - (4 * Lanes.Count); i += 4 * Lanes.Count)
            {
                sum = kernel.Add(i, sum);
                second = kernel.Add(i + Lanes.Count, second);
                third = kernel.Add(i + (2 * Lanes.Count), third);
                fourth = kernel.Add(i + (3 * Lanes.Count), fourth);
            }

            sum = (sum + second) + (third + fourth);
        }

        for (; i < paddedLength; i += Lanes.Count)
        {
            sum = kernel.Add(i, sum);
        }

        return Lanes.Sum(sum);
    }
}
