using System.Reflection.Emit;
using System.Runtime.Intrinsics;

namespace OptFarm.Formulas;

/// <summary>The compiled methods of a formula. There is a trial where one pass makes the whole gradient.</summary>
internal sealed record KernelSet(DynamicMethod Value, DynamicMethod Evaluate, DynamicMethod? Trial, DynamicMethod HessianVector);

/// <summary>
/// A compiled formula as the engine sees it. Binding a method to the frame compiles it to machine code, the first time.
/// </summary>
internal sealed unsafe class FormulaObjective(KernelSet kernels, Frame frame, bool isQuadratic) : Objective
{
    private readonly Kernel value = kernels.Value.CreateDelegate<Kernel>(frame);
    private readonly Kernel evaluate = kernels.Evaluate.CreateDelegate<Kernel>(frame);
    private readonly Kernel? trial = kernels.Trial?.CreateDelegate<Kernel>(frame);
    private readonly Kernel hessianVector = kernels.HessianVector.CreateDelegate<Kernel>(frame);

    public override bool IsQuadratic => isQuadratic;

    public override double Value(WorkVector x) => value((nint)x.Pointer, 0);

    public override double Evaluate(WorkVector x, WorkVector g) => evaluate((nint)x.Pointer, (nint)g.Pointer);

    public override void HessianVector(WorkVector x, WorkVector v, WorkVector result) =>
        hessianVector((nint)x.Pointer, (nint)result.Pointer, (nint)v.Pointer);

    public override Trial Try(WorkVector origin, double alpha, WorkVector d, WorkVector x, WorkVector g)
    {
        // The fused kernel reads the origin again after it has stored x.
        if (trial is null || x.Pointer == origin.Pointer)
        {
            return TryInThreePasses(origin, alpha, d, x, g);
        }

        var f = trial((nint)x.Pointer, (nint)g.Pointer, (nint)d.Pointer, (nint)origin.Pointer, alpha);
        return new(f, frame.Slope, frame.GradientSquared);
    }

    private Trial TryInThreePasses(WorkVector origin, double alpha, WorkVector d, WorkVector x, WorkVector g)
    {
        x.SetAlong(origin, alpha, d);
        var f = Evaluate(x, g);
        Vector512<double> slope = default, squared = default;
        for (nint i = 0, end = g.PaddedLength; i < end; i += Lanes.Count)
        {
            var block = g.Load(i);
            slope = Lanes.Fma(block, d.Load(i), slope);
            squared = Lanes.Fma(block, block, squared);
        }

        return new(f, Lanes.Sum(slope), Lanes.Sum(squared));
    }
}
