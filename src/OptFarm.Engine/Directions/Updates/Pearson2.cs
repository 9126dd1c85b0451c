namespace OptFarm.Engine;

/// <summary>Pearson's second algorithm: H += rsᵀ / s·y with r = s − Hy.</summary>
internal sealed class Pearson2(Workspace workspace) : MetricUpdate
{
    private readonly WorkVector r = workspace.Vector();

    public override (RankOne? First, RankOne? Second) Terms(in Secant secant)
    {
        r.SetAlong(secant.S, -1, secant.Hy);
        return (new RankOne(1 / secant.Sy, r, secant.S), null);
    }
}
