using System.Runtime.CompilerServices;

namespace OptFarm.Engine;

/// <summary>
/// The lowest point of a solve, line-search trials included, which a failed run reports. While it is the iterate itself, as it
/// mostly is, nothing is copied.
/// </summary>
internal sealed class BestPoint(Workspace workspace, Iterate iterate)
{
    private readonly WorkVector copy = workspace.Vector();
    private bool isIterate;
    private double gradientNorm;

    public WorkVector X => isIterate ? iterate.X : copy;

    public double F { get; private set; }

    /// <summary>NaN for a trial, whose gradient was not kept.</summary>
    public double GradientNorm => isIterate ? iterate.GradientNorm : gradientNorm;

    public void Forget() => (isIterate, F, gradientNorm) = (true, double.NaN, double.NaN);

    public void TakeIterate() => (isIterate, F) = (true, iterate.F);

    /// <summary>
    /// Call it after each search, before the iterate moves to a point with value <paramref name="next"/> (NaN: nowhere).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(Line line, double next)
    {
        if (next <= F && next <= line.LowestF && double.IsFinite(next))
        {
            (isIterate, F) = (true, next);
        }
        else
        {
            SetAside(line);
        }
    }

    private void SetAside(Line line)
    {
        if (line.LowestF < F)
        {
            copy.SetAlong(iterate.X, line.LowestAlpha, iterate.D);
            (F, gradientNorm) = (line.LowestF, double.NaN);
        }
        else if (isIterate)
        {
            copy.Set(iterate.X);
            gradientNorm = iterate.GradientNorm;
        }

        isIterate = false;
    }
}
