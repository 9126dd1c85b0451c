using OptFarm.Engine;

namespace Example;

/// <summary>Polyak's step, at which the tangent reaches the target value: α = (f − target) / −g·d.</summary>
internal sealed class PolyakStep(double target) : StepRule
{
    public override double Find(Line line) => Math.Max(0, (line.F - target) / -line.Slope);
}
