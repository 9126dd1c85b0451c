namespace OptFarm.Formulas;

/// <summary>
/// Writes the loads of one step of a loop over blocks. Each block is loaded once, and neighbors and strided elements are
/// shuffled out of registers: an unaligned load of an x that was just stored would wait for the store to retire.
/// </summary>
internal sealed class BlockReader(KernelWriter kernel, LoopPass pass, Code position)
{
    private readonly Dictionary<Part, Variable> loaded = [];

    /// <summary>Starts the code of another step, which shares no loads with the last.</summary>
    public void Forget() => loaded.Clear();

    public Code Read(Tap tap)
    {
        Code Ahead(long blocks) => Phase(new(tap.Strand, tap.Strand.Stride, tap.Phase, blocks));
        return tap.Lanes == 0 ? Ahead(tap.Blocks) : Window(Ahead(tap.Blocks), Ahead(tap.Blocks + 1), tap.Lanes);
    }

    /// <summary>Eight neighbors in the strand's array, so many blocks past where the step starts.</summary>
    public Code Block(Strand strand, long block) => Phase(new(strand, 1, 0, block));

    /// <summary>Where that block starts, which may be outside the array.</summary>
    public Code Offset(Strand strand, long block) =>
        (position * strand.Stride) + kernel.Whole(strand.Base) + (Lanes.Count * block);

    /// <summary>The same, but moved to the zeros of the padding unless it is sure to stay within them.</summary>
    public Code SafeOffset(Strand strand, long block) => StaysInPadding(strand, block)
        ? Offset(strand, block)
        : Code.Call(typeof(Memory), nameof(Memory.Confine), Offset(strand, block), kernel.ArrayOf(strand.Array).Length);

    public static Code Load(ArrayCode array, Code offset) =>
        Code.Call(typeof(Memory), nameof(Memory.Load), array.Pointer, offset);

    /// <summary>Eight lanes of two blocks in a row, from lane <paramref name="start"/> of the first.</summary>
    public static Code Window(Code block, Code next, int start) => start switch
    {
        1 => Code.Call(typeof(Lanes), nameof(Lanes.Right), block, next),
        Lanes.Count - 1 => Code.Call(typeof(Lanes), nameof(Lanes.Left), block, next),
        _ => Code.Call(typeof(Shuffles), nameof(Shuffles.Window), block, next, start),
    };

    /// <summary>
    /// An owner steps through exactly the blocks of x. A pass that writes nothing has a checked subscript in every step, so what
    /// it reads is a block of x or the one beside it.
    /// </summary>
    private bool StaysInPadding(Strand strand, long block) =>
        strand.Stride == 1 && strand.Base.Is(0) && !strand.Array.IsTable && !kernel.Plan.HasZeroBoundary
        && (pass == kernel.Plan.Owner ? Math.Abs(block) <= 1 : pass.Scatter is null);

    private Variable Phase(Part part)
    {
        if (!loaded.TryGetValue(part, out var variable))
        {
            variable = kernel.Method.Let(part.Stride == 1 ? FromMemory(part.Strand, part.Block) : EveryOther(part));
            loaded[part] = variable;
        }

        return variable;
    }

    /// <summary>A phase at one stride is the even or the odd lanes of two blocks at half that stride.</summary>
    private Code EveryOther(Part part)
    {
        var half = part.Stride / 2;
        Code Finer(long block) => Phase(new(part.Strand, half, part.Phase % half, block));
        var lanes = part.Phase < half ? nameof(Shuffles.Even) : nameof(Shuffles.Odd);
        return Code.Call(typeof(Shuffles), lanes, Finer(2 * part.Block), Finer((2 * part.Block) + 1));
    }

    private Code FromMemory(Strand strand, long block)
    {
        var offset = kernel.Method.Let(SafeOffset(strand, block));
        return strand.Array.Op == Op.Point && kernel.Plan.IsTrial
            ? Instructions.Apply(
                Op.FusedMultiplyAdd,
                Instructions.Broadcast(KernelWriter.Alpha),
                Load(kernel.Direction, offset),
                Load(kernel.Origin, offset))
            : Load(kernel.ArrayOf(strand.Array), offset);
    }

    private sealed record Part(Strand Strand, int Stride, int Phase, long Block);
}
