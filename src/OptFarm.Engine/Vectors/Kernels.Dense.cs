using System.Runtime.Intrinsics;
using static OptFarm.Engine.Lanes;
using Block = System.Runtime.Intrinsics.Vector512<double>;

namespace OptFarm.Engine;

// Dense matrices, row by row: each kernel reads the matrix once, since that is what it costs.
public static partial class Kernels
{
    /// <summary>matrix ← I.</summary>
    public static void SetIdentity(this WorkMatrix matrix)
    {
        for (var i = 0; i < matrix.Order; i++)
        {
            var row = matrix.Row(i);
            row.Clear();
            row[i] = 1;
        }
    }

    /// <summary>result ← matrix·x.</summary>
    public static void SetProduct(this WorkVector result, WorkMatrix matrix, WorkVector x)
    {
        for (var i = 0; i < matrix.Order; i++)
        {
            result[i] = Pass.Reduce(new DotKernel(matrix.Row(i), x), x.PaddedLength);
        }
    }

    /// <summary>result ← matrixᵀ·x.</summary>
    public static void SetTransposedProduct(this WorkVector result, WorkMatrix matrix, WorkVector x)
    {
        result.Clear();
        for (var i = 0; i < matrix.Order; i++)
        {
            result.Add(x[i], matrix.Row(i));
        }
    }

    /// <summary>matrix ← matrix + a·u·vᵀ.</summary>
    public static void Add(this WorkMatrix matrix, double a, WorkVector u, WorkVector v)
    {
        for (var i = 0; i < matrix.Order; i++)
        {
            matrix.Row(i).Add(a * u[i], v);
        }
    }

    /// <summary>matrix ← matrix + term, and then result ← matrixᵀ·x.</summary>
    internal static void AddThenMultiply(this WorkMatrix matrix, in RankOne term, WorkVector x, WorkVector result)
    {
        var (a, u, v) = term;
        result.Clear();
        for (var i = 0; i < matrix.Order; i++)
        {
            var row = matrix.Row(i);
            Block factor = Vector512.Create(a * u[i]), weight = Vector512.Create(x[i]);
            for (nint j = 0, end = row.PaddedLength; j < end; j += Count)
            {
                var entries = Fma(factor, v.Load(j), row.Load(j));
                row.Store(j, entries);
                result.Store(j, Fma(weight, entries, result.Load(j)));
            }
        }

        result.ClearPadding();
    }

    /// <summary>matrix ← matrix + first + second, and then result ← matrixᵀ·x.</summary>
    internal static void AddThenMultiply(
        this WorkMatrix matrix, in RankOne first, in RankOne second, WorkVector x, WorkVector result)
    {
        var (a, u, v) = first;
        var (b, p, q) = second;
        result.Clear();
        for (var i = 0; i < matrix.Order; i++)
        {
            var row = matrix.Row(i);
            Block one = Vector512.Create(a * u[i]), other = Vector512.Create(b * p[i]), weight = Vector512.Create(x[i]);
            for (nint j = 0, end = row.PaddedLength; j < end; j += Count)
            {
                var entries = Fma(other, q.Load(j), Fma(one, v.Load(j), row.Load(j)));
                row.Store(j, entries);
                result.Store(j, Fma(weight, entries, result.Load(j)));
            }
        }

        result.ClearPadding();
    }
}

/// <summary>The matrix Factor·Column·Rowᵀ.</summary>
internal readonly record struct RankOne(double Factor, WorkVector Column, WorkVector Row);
