namespace OptFarm.Engine;

/// <summary>Dai and Yuan (1999).</summary>
internal sealed class DaiYuan : Beta
{
    public static readonly BetaComponent Component = new("dai-yuan", "g·g / d·y", _ => new DaiYuan())
    {
        Aliases = [new("dy")],
    };

    public override BetaInputs Inputs => BetaInputs.None;

    public override double Compute(in BetaTerms t) => t.Gg / t.Dy;
}
