namespace OptFarm.Formulas;

/// <summary>What a <see cref="Node"/> computes.</summary>
internal enum Op
{
    Constant,

    /// <summary>n or a parameter; the node's value is its place among the inputs.</summary>
    Input,

    /// <summary>The index of the node's loop, as a number.</summary>
    Index,

    /// <summary>The array x.</summary>
    Point,

    /// <summary>The array v of a Hessian-vector product.</summary>
    Direction,

    /// <summary>
    /// array[stride·i + base + value], counted from 1, and 0 outside the array. The operands are array and base.
    /// </summary>
    Element,

    // Arithmetic. From Pow on, each has the name of its method in Math or in Arithmetic.
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Pow,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Atan,
    Tanh,
    Abs,
    Min,
    Max,
    Floor,
    Ceiling,
    AtMost,
    Equal,
    GuardedProduct,

    /// <summary>a·b + c, rounded once. Only derivatives use it, so that f is rounded as it was typed.</summary>
    FusedMultiplyAdd,

    // Loops. The operands are the two ends of the range, and then the body.
    Sum,
    Product,
    Least,
    Greatest,

    /// <summary>The array of the body's values.</summary>
    Table,

    /// <summary>The array s with s[first] = the node's value and s[i + 1] = a·s[i] + b, for the bodies a and b.</summary>
    ScanUp,

    /// <summary>The same from the other end: s[last] = the node's value and s[i − 1] = a·s[i] + b.</summary>
    ScanDown,
}
