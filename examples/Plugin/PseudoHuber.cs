using OptFarm.Engine;

namespace Example;

/// <summary>Σ i·(√(δ² + x_i²) − δ): a parabola within δ of the origin, and a cone beyond.</summary>
internal sealed class PseudoHuber(double delta) : Function
{
    public override double Value(ReadOnlySpan<double> x)
    {
        var f = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            f += (i + 1) * (double.Hypot(delta, x[i]) - delta);
        }

        return f;
    }

    public override void Gradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        for (var i = 0; i < x.Length; i++)
        {
            gradient[i] = (i + 1) * x[i] / double.Hypot(delta, x[i]);
        }
    }
}
