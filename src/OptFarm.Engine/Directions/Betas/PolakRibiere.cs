namespace OptFarm.Engine;

/// <summary>Polak and Ribière (1969).</summary>
internal sealed class PolakRibiere : Beta
{
    public static readonly BetaComponent Component = new("polak-ribiere", "g·y / g_prev·g_prev", _ => new PolakRibiere())
    {
        Aliases = [new("pr")],
    };

    public override BetaInputs Inputs => BetaInputs.Gy;

    public override double Compute(in BetaTerms t) => t.Gy / t.GgPrev;
}
