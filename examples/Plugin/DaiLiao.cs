using OptFarm.Engine;

namespace Example;

/// <summary>Dai and Liao's conjugate gradients: d = −g + βd with β = (g·y − t·g·s) / d·y.</summary>
internal sealed class DaiLiao(Workspace workspace, double t) : Direction
{
    private readonly WorkVector y = workspace.Vector();

    public override void Next(Iterate iterate)
    {
        WorkVector g = iterate.G, d = iterate.D;
        y.Set(1, g, -1, iterate.PreviousG);
        var gs = iterate.Alpha * g.Dot(d);
        var beta = (g.Dot(y) - (t * gs)) / d.Dot(y);
        d.Set(-1, g, beta, d);
    }
}
