namespace OptFarm.Engine;

/// <summary>Adds Av ≈ (g(x + hv) − g(x − hv)) / 2h to an objective that has no Hessian of its own.</summary>
internal sealed class DifferencedHessian(Objective inner, Workspace workspace) : Objective
{
    // Longer than ε^(1/3), since the gradients may themselves be differences with half their digits.
    private const double RelativeDistance = 3e-5;

    private readonly WorkVector probe = workspace.Vector();
    private readonly WorkVector behind = workspace.Vector();

    public override double Value(WorkVector x) => inner.Value(x);

    public override double Evaluate(WorkVector x, WorkVector g) => inner.Evaluate(x, g);

    public override void Gradient(WorkVector x, double f, WorkVector g) => inner.Gradient(x, f, g);

    public override Trial Try(WorkVector origin, double alpha, WorkVector d, WorkVector x, WorkVector g) =>
        inner.Try(origin, alpha, d, x, g);

    public override void HessianVector(WorkVector x, WorkVector v, WorkVector result)
    {
        var h = RelativeDistance * (1 + x.Norm()) / v.Norm();
        if (!double.IsNormal(h))
        {
            result.Set(0, v);
            return;
        }

        probe.SetAlong(x, h, v);
        var values = inner.Evaluate(probe, result);
        probe.SetAlong(x, -h, v);
        values += inner.Evaluate(probe, behind);
        result.Add(-1, behind);
        result.Set(double.IsFinite(values) ? 0.5 / h : double.NaN, result);
    }
}
