namespace OptFarm.Engine;

/// <summary>H += (1 + y·Hy / s·y)·ssᵀ / s·y − (s(Hy)ᵀ + (Hy)sᵀ) / s·y, where s·y &gt; 0 keeps H positive definite.</summary>
internal sealed class Bfgs(Workspace workspace) : MetricUpdate
{
    private readonly WorkVector w = workspace.Vector();

    public override (RankOne? First, RankOne? Second) Terms(in Secant secant)
    {
        var (_, s, y, hy, sy) = secant;
        w.Set(1 + (y.Dot(hy) / sy), s, -1, hy);
        return sy > 0 ? (new RankOne(1 / sy, s, w), new RankOne(-1 / sy, hy, s)) : default((RankOne?, RankOne?));
    }
}
