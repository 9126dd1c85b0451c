using System.Runtime.CompilerServices;

namespace OptFarm.Formulas;

/// <summary>
/// A compiled method, bound to its <see cref="Frame"/>. It takes the addresses of the work vectors that it needs.
/// </summary>
internal delegate double Kernel(nint x, nint result, nint direction = 0, nint origin = 0, double alpha = 0);

/// <summary>
/// What one worker's kernels need besides their arguments. All that depends on n or on a parameter is here, so one compilation
/// serves every dimension and every point of a sweep. The static methods are the kernels' way in.
/// </summary>
internal sealed unsafe class Frame
{
    private readonly nint dimension;
    private readonly double[] slots;
    private readonly WorkVector[] tables;

    /// <param name="layout">What to compute and keep.</param>
    /// <param name="inputs">n, then the parameters.</param>
    /// <param name="workspace">The memory for tables, if there are any.</param>
    public Frame(Layout layout, double[] inputs, Workspace? workspace)
    {
        var interpreter = new Interpreter(inputs);
        dimension = (nint)inputs[0];
        slots = new double[layout.Slots.Count];
        for (var k = 0; k < slots.Length; k++)
        {
            slots[k] = interpreter.Evaluate(layout.Slots[k]);
        }

        tables = new WorkVector[layout.Tables.Count];
        for (var k = 0; k < tables.Length; k++)
        {
            tables[k] = workspace!.Vector(Layout.Capacity(layout.Tables[k], inputs));
            if (layout.Tables[k].IsFixed)
            {
                interpreter.Fill(layout.Tables[k], tables[k].Span);
            }
        }
    }

    /// <summary>g·d of the last trial.</summary>
    public double Slope { get; private set; }

    /// <summary>g·g of the last trial.</summary>
    public double GradientSquared { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Dimension(Frame frame) => frame.dimension;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Slot(Frame frame, nint place) => frame.slots[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint TablePointer(Frame frame, nint place) => (nint)frame.tables[place].Pointer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint TableLength(Frame frame, nint place) => frame.tables[place].Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Report(Frame frame, double slope, double gradientSquared) =>
        (frame.Slope, frame.GradientSquared) = (slope, gradientSquared);
}
