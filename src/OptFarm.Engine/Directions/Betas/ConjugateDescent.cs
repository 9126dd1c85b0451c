namespace OptFarm.Engine;

/// <summary>Fletcher's conjugate descent (1987).</summary>
internal sealed class ConjugateDescent : Beta
{
    public static readonly BetaComponent Component = new("conjugate-descent", "−g·g / d·g_prev", _ => new ConjugateDescent())
    {
        Aliases = [new("cd")],
    };

    public override BetaInputs Inputs => BetaInputs.None;

    public override double Compute(in BetaTerms t) => -t.Gg / t.DgPrev;
}
