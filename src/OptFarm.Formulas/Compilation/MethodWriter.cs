using System.Reflection.Emit;

namespace OptFarm.Formulas;

/// <summary>Writes statements as IL.</summary>
internal sealed class MethodWriter(ILGenerator il)
{
    public Variable Declare(Type type) => new(il.DeclareLocal(type));

    public Variable Let(Code value)
    {
        var variable = Declare(value.Type);
        Set(variable, value);
        return variable;
    }

    public void Set(Variable variable, Code value)
    {
        value.Push(il);
        il.Emit(OpCodes.Stloc, variable.Local);
    }

    /// <summary>A call that returns nothing.</summary>
    public void Do(Code call) => call.Push(il);

    public void If(Code condition, Action body)
    {
        var end = il.DefineLabel();
        condition.Push(il);
        il.Emit(OpCodes.Brfalse, end);
        body();
        il.MarkLabel(end);
    }

    public void While(Code condition, Action body) => If(condition, () =>
    {
        var top = il.DefineLabel();
        il.MarkLabel(top);
        body();
        condition.Push(il);
        il.Emit(OpCodes.Brtrue, top);
    });

    public void Return(Code value)
    {
        value.Push(il);
        il.Emit(OpCodes.Ret);
    }
}
