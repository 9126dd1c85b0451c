namespace OptFarm.Engine;

/// <summary>Liu and Storey (1991).</summary>
internal sealed class LiuStorey : Beta
{
    public static readonly BetaComponent Component = new("liu-storey", "−g·y / d·g_prev", _ => new LiuStorey())
    {
        Aliases = [new("ls")],
    };

    public override BetaInputs Inputs => BetaInputs.Gy;

    public override double Compute(in BetaTerms t) => -t.Gy / t.DgPrev;
}
