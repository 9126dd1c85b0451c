namespace OptFarm.Engine;

/// <summary>Fletcher and Reeves (1964).</summary>
internal sealed class FletcherReeves : Beta
{
    public static readonly BetaComponent Component = new("fletcher-reeves", "g·g / g_prev·g_prev", _ => new FletcherReeves())
    {
        Aliases = [new("fr")],
    };

    public override BetaInputs Inputs => BetaInputs.None;

    public override double Compute(in BetaTerms t) => t.Gg / t.GgPrev;
}
