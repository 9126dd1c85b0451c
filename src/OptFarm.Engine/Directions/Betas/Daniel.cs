namespace OptFarm.Engine;

/// <summary>
/// Daniel (1967): the β that makes the new direction conjugate to the last one in the Hessian at the new point.
/// </summary>
internal sealed class Daniel : Beta
{
    public static readonly BetaComponent Component = new("daniel", "g·Ad / d·Ad, with A the Hessian", _ => new Daniel());

    public override BetaInputs Inputs => BetaInputs.Hessian;

    public override double Compute(in BetaTerms t) => t.GAd / t.DAd;
}
