namespace OptFarm.Engine;

/// <summary>The symmetric rank-one update H += rrᵀ / r·y with r = s − Hy, skipped where r is nearly orthogonal to y.</summary>
internal sealed class Broyden(Workspace workspace) : MetricUpdate
{
    private readonly WorkVector r = workspace.Vector();

    public override (RankOne? First, RankOne? Second) Terms(in Secant secant)
    {
        var ry = r.SetAlongThenDot(secant.S, -1, secant.Hy, secant.Y);
        return (Math.Abs(ry) > 1e-8 * r.Norm() * secant.Y.Norm() ? new RankOne(1 / ry, r, r) : null, null);
    }
}
