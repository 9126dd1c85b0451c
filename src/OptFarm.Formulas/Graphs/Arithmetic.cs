using System.Runtime.CompilerServices;

namespace OptFarm.Formulas;

/// <summary>What the operations mean on single numbers.</summary>
internal static class Arithmetic
{
    /// <summary>A unary operation ignores <paramref name="b"/>.</summary>
    public static double Apply(Op op, double a, double b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Negate => -a,
        Op.Pow => Math.Pow(a, b),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Atan => Math.Atan(a),
        Op.Tanh => Math.Tanh(a),
        Op.Abs => Math.Abs(a),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Floor => Math.Floor(a),
        Op.Ceiling => Math.Ceiling(a),
        Op.AtMost => AtMost(a, b),
        Op.Equal => Equal(a, b),
        Op.GuardedProduct => GuardedProduct(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    /// <summary>The operation with which a sum, product, least or greatest takes in each term.</summary>
    public static Op Step(Op fold) => fold switch
    {
        Op.Sum => Op.Add,
        Op.Product => Op.Multiply,
        Op.Least => Op.Min,
        _ => Op.Max,
    };

    /// <summary>The value of such a fold over an empty range.</summary>
    public static double Identity(Op fold) => fold switch
    {
        Op.Sum => 0,
        Op.Product => 1,
        Op.Least => double.PositiveInfinity,
        _ => double.NegativeInfinity,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AtMost(double a, double b) => a <= b ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Equal(double a, double b) => a == b ? 1 : 0;

    /// <summary>a·b, but 0 where either is 0, whatever the other is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double GuardedProduct(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
}
