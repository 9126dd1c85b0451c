namespace OptFarm.Engine;

/// <summary>
/// Davidon, Fletcher and Powell: H += ssᵀ / s·y − (Hy)(Hy)ᵀ / y·Hy, where s·y &gt; 0 keeps H positive definite.
/// </summary>
internal sealed class Dfp : MetricUpdate
{
    public override (RankOne? First, RankOne? Second) Terms(in Secant secant)
    {
        var (_, s, y, hy, sy) = secant;
        return sy > 0 ? (new RankOne(1 / sy, s, s), new RankOne(-1 / y.Dot(hy), hy, hy)) : default((RankOne?, RankOne?));
    }
}
