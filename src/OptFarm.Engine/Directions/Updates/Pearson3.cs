namespace OptFarm.Engine;

/// <summary>Pearson's third algorithm: H += r(Hᵀy)ᵀ / y·Hy with r = s − Hy.</summary>
internal sealed class Pearson3(Workspace workspace) : MetricUpdate
{
    private readonly WorkVector r = workspace.Vector();
    private readonly WorkVector transposed = workspace.Vector();

    public override (RankOne? First, RankOne? Second) Terms(in Secant secant)
    {
        r.SetAlong(secant.S, -1, secant.Hy);
        transposed.SetTransposedProduct(secant.H, secant.Y);
        return (new RankOne(1 / secant.Y.Dot(secant.Hy), r, transposed), null);
    }
}
