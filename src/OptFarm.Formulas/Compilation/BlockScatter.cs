namespace OptFarm.Formulas;

/// <summary>
/// Writes a block loop's additions to the result. A term for a neighbor is shifted into place in registers, and the lanes that
/// spill over wait there for the next step, so no store overlaps the one before it.
/// </summary>
internal sealed class BlockScatter(KernelWriter kernel, LoopPass pass, Stencil stencil, BlockReader reader)
{
    private readonly MethodWriter method = kernel.Method;
    private readonly bool isOwner = pass == kernel.Plan.Owner;
    private List<Variable?> previous = [];
    private TrialSums? sums;

    private static Code Zero => Instructions.Broadcast(0.0);

    /// <summary>What goes before the loop.</summary>
    public void Open()
    {
        previous = stencil.Written.ConvertAll(tap => tap.Lanes == 0 ? null : method.Let(Zero));
        sums = isOwner && kernel.Plan.IsTrial ? new(method.Let(Zero), method.Let(Zero)) : null;
    }

    /// <param name="additions">The block of terms for each written tap.</param>
    public void Write(List<Variable> additions)
    {
        Dictionary<Target, Code?[]> targets = [];
        for (var k = 0; k < additions.Count; k++)
        {
            var (strand, phase, blocks, lanes) = stencil.Written[k];
            var term = additions[k];
            if (previous[k] is { } spilled)
            {
                term = method.Let(BlockReader.Window(spilled, additions[k], Lanes.Count - lanes));
                method.Set(spilled, additions[k]);
            }

            var target = new Target(strand, blocks);
            targets.TryAdd(target, new Code?[strand.Stride]);
            targets[target][phase] = targets[target][phase] is { } others ? others + term : term;
        }

        foreach (var ((strand, blocks), phases) in targets)
        {
            var merged = Interleave(Array.ConvertAll(phases, phase => method.Let(phase ?? Zero)));
            for (var k = 0; k < merged.Length; k++)
            {
                Store(strand, (blocks * strand.Stride) + k, merged[k]);
            }
        }
    }

    /// <summary>What goes after the loop.</summary>
    public void Close()
    {
        if (sums is not null)
        {
            Code Total(Code block) => Code.Call(typeof(Lanes), nameof(Lanes.Sum), block);
            method.Do(KernelWriter.FromFrame(nameof(Frame.Report), Total(sums.Slope), Total(sums.GradientSquared)));
        }
    }

    private static Code Fma(Code a, Code b, Code c) => Code.Call(typeof(Lanes), nameof(Lanes.Fma), a, b, c);

    /// <summary>The blocks in which lane p of phase r stands at stride·p + r.</summary>
    private Variable[] Interleave(Variable[] phases)
    {
        if (phases.Length == 1)
        {
            return phases;
        }

        var even = Interleave([.. phases.Where((_, r) => r % 2 == 0)]);
        var odd = Interleave([.. phases.Where((_, r) => r % 2 == 1)]);
        var merged = new Variable[phases.Length];
        for (var k = 0; k < merged.Length; k++)
        {
            var half = k % 2 == 0 ? nameof(Shuffles.ZipLower) : nameof(Shuffles.ZipUpper);
            merged[k] = method.Let(Code.Call(typeof(Shuffles), half, even[k / 2], odd[k / 2]));
        }

        return merged;
    }

    private void Store(Strand strand, long block, Variable terms)
    {
        if (kernel.Plan.HasZeroBoundary)
        {
            var n = kernel.Result.Length;
            var inside = Code.Call(typeof(BlockMath), nameof(BlockMath.Inside), reader.Offset(strand, block), n);
            terms = method.Let(terms & inside);
        }

        var offset = method.Let(reader.SafeOffset(strand, block));
        void Put(ArrayCode array, Code value) =>
            method.Do(Code.Call(typeof(Memory), nameof(Memory.Store), array.Pointer, offset, value));
        if (sums is not null)
        {
            method.Set(sums.Slope, Fma(terms, BlockReader.Load(kernel.Direction, offset), sums.Slope));
            method.Set(sums.GradientSquared, Fma(terms, terms, sums.GradientSquared));
            Put(kernel.Point, reader.Block(strand, block));
        }

        Put(kernel.Result, isOwner ? terms : BlockReader.Load(kernel.Result, offset) + terms);
    }

    private sealed record Target(Strand Strand, long Blocks);

    private sealed record TrialSums(Variable Slope, Variable GradientSquared);
}
