using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Block = System.Runtime.Intrinsics.Vector512<double>;

namespace OptFarm.Formulas;

/// <summary>
/// An expression in IL, of type nint (indices and pointers), double, block or bool. It is evaluated wherever it is used, so a
/// value that is needed twice goes into a <see cref="Variable"/>.
/// </summary>
internal class Code(Type type, Action<ILGenerator> push)
{
    public Type Type => type;

    public bool IsBlock => type == typeof(Block);

    public static implicit operator Code(long whole) => new(typeof(nint), il =>
    {
        il.Emit(OpCodes.Ldc_I8, whole);
        il.Emit(OpCodes.Conv_I);
    });

    public static Code operator +(Code a, Code b) => Operator(OpCodes.Add, "op_Addition", a, b);

    public static Code operator -(Code a, Code b) => Operator(OpCodes.Sub, "op_Subtraction", a, b);

    public static Code operator *(Code a, Code b) => Operator(OpCodes.Mul, "op_Multiply", a, b);

    public static Code operator /(Code a, Code b) => Operator(OpCodes.Div, "op_Division", a, b);

    public static Code operator &(Code a, Code b) => Operator(OpCodes.And, "op_BitwiseAnd", a, b);

    public static Code operator -(Code a) => Operator(OpCodes.Neg, "op_UnaryNegation", a);

    public static Code Number(double value) => new(typeof(double), il => il.Emit(OpCodes.Ldc_R8, value));

    public static Code Argument(Type type, byte position) => new(type, il => il.Emit(OpCodes.Ldarg_S, position));

    public static Code Less(Code a, Code b) => Instruction(typeof(bool), OpCodes.Clt, a, b);

    /// <summary>0 ≤ a &lt; b, for b ≥ 0.</summary>
    public static Code Within(Code a, Code b) => Instruction(typeof(bool), OpCodes.Clt_Un, a, b);

    /// <summary>A call of the static method that takes these types.</summary>
    public static Code Call(Type owner, string name, params Code[] arguments) =>
        TryCall(owner, name, arguments) ?? throw new MissingMethodException(owner.Name, name);

    public static Code? TryCall(Type owner, string name, params Code[] arguments)
    {
        if (owner.GetMethod(name, Array.ConvertAll(arguments, argument => argument.Type)) is not { } method)
        {
            return null;
        }

        // What is not inlined would else be compiled on its first call, at a run's expense.
        if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.NoInlining))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }

        return new(method.ReturnType, il =>
        {
            Array.ForEach(arguments, argument => argument.Push(il));
            il.Emit(OpCodes.Call, method);
        });
    }

    public Code ToNumber() => Instruction(typeof(double), OpCodes.Conv_R8, this);

    public void Push(ILGenerator il) => push(il);

    private static Code Operator(OpCode scalar, string block, params Code[] operands) =>
        operands[0].IsBlock ? Call(typeof(Block), block, operands) : Instruction(operands[0].Type, scalar, operands);

    private static Code Instruction(Type type, OpCode instruction, params Code[] operands) => new(type, il =>
    {
        Array.ForEach(operands, operand => operand.Push(il));
        il.Emit(instruction);
    });
}

/// <summary>A local variable.</summary>
internal sealed class Variable(LocalBuilder local) : Code(local.LocalType, il => il.Emit(OpCodes.Ldloc, local))
{
    public LocalBuilder Local => local;
}
