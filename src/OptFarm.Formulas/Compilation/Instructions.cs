using System.Runtime.Intrinsics;

namespace OptFarm.Formulas;

/// <summary>The code of each arithmetic operation, on numbers or on blocks.</summary>
internal static class Instructions
{
    public static Code Apply(Op op, params Code[] operands) => op switch
    {
        Op.Add => operands[0] + operands[1],
        Op.Subtract => operands[0] - operands[1],
        Op.Multiply => operands[0] * operands[1],
        Op.Divide => operands[0] / operands[1],
        Op.Negate => -operands[0],

        // The JIT stops inlining in a long formula, and this is the call that its derivatives make most.
        Op.FusedMultiplyAdd when operands[0].IsBlock =>
            Code.Call(typeof(Vector512), nameof(Vector512.FusedMultiplyAdd), operands),
        Op.Sin or Op.Cos when operands[0].IsBlock =>
            Code.Call(typeof(Transcendentals), nameof(Transcendentals.Sine), operands[0], op == Op.Sin ? 0 : 1),
        _ when operands[0].IsBlock => Call(op, typeof(BlockMath), typeof(Transcendentals), operands),
        _ => Call(op, typeof(Math), typeof(Arithmetic), operands),
    };

    public static Code Broadcast(Code number) => Code.Call(typeof(Vector512), nameof(Vector512.Create), number);

    public static Code Broadcast(double number) => Broadcast(Code.Number(number));

    private static Code Call(Op op, Type first, Type second, Code[] operands) =>
        Code.TryCall(first, op.ToString(), operands) ?? Code.Call(second, op.ToString(), operands);
}
