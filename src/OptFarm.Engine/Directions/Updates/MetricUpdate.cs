namespace OptFarm.Engine;

/// <summary>The metric and the last step, s = x − x_prev and y = g − g_prev, with the products Hy and s·y.</summary>
internal readonly record struct Secant(WorkMatrix H, WorkVector S, WorkVector Y, WorkVector Hy, double Sy);

/// <summary>A quasi-Newton update, as the one or two matrices of rank one that it adds to H.</summary>
internal abstract class MetricUpdate
{
    /// <summary>The terms. With none, or with a factor that is not finite, H stays as it is.</summary>
    public abstract (RankOne? First, RankOne? Second) Terms(in Secant secant);
}
