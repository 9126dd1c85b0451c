namespace OptFarm.Engine;

/// <summary>Hestenes and Stiefel (1952).</summary>
internal sealed class HestenesStiefel : Beta
{
    public static readonly BetaComponent Component = new("hestenes-stiefel", "g·y / d·y", _ => new HestenesStiefel())
    {
        Aliases = [new("hs")],
    };

    public override BetaInputs Inputs => BetaInputs.Gy;

    public override double Compute(in BetaTerms t) => t.Gy / t.Dy;
}
