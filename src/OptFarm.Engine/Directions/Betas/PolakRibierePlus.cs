namespace OptFarm.Engine;

/// <summary>Polak and Ribière's β, cut off at 0, without which the method can cycle.</summary>
internal sealed class PolakRibierePlus : Beta
{
    public static readonly BetaComponent Component = new(
        "polak-ribiere-plus", "max(0, g·y / g_prev·g_prev)", _ => new PolakRibierePlus())
    {
        Aliases = [new("pr+")],
    };

    public override BetaInputs Inputs => BetaInputs.Gy;

    public override double Compute(in BetaTerms t) => t.Gy < 0 ? 0 : t.Gy / t.GgPrev;
}
