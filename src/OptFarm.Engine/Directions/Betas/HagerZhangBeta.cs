namespace OptFarm.Engine;

/// <summary>Hager and Zhang (2005), with their lower bound −1/(‖d‖·min(0.01, ‖g_prev‖)).</summary>
internal sealed class HagerZhangBeta : Beta
{
    public static readonly BetaComponent Component = new(
        "hager-zhang", "(g·y − 2·y·y·d·g / d·y) / d·y, bounded below", _ => new HagerZhangBeta())
    {
        Aliases = [new("hz")],
    };

    public override BetaInputs Inputs => BetaInputs.Gy | BetaInputs.Yy | BetaInputs.Dd;

    public override double Compute(in BetaTerms t) => Math.Max(
        (t.Gy - (2 * t.Yy * t.Dg / t.Dy)) / t.Dy,
        -1 / (Math.Sqrt(t.Dd) * Math.Min(0.01, Math.Sqrt(t.GgPrev))));
}
