namespace OptFarm.Engine;

/// <summary>What a line search learns at x + αd.</summary>
/// <param name="F">The value.</param>
/// <param name="Slope">g·d.</param>
/// <param name="GradientSquared">g·g.</param>
internal readonly record struct Trial(double F, double Slope, double GradientSquared);

/// <summary>
/// A function and its derivatives at one dimension, for one worker: it may keep scratch vectors, but its results depend
/// on the arguments alone. It allocates nothing, and writes every coordinate of a result and only zeros into its padding.
/// </summary>
internal abstract class Objective
{
    /// <summary>
    /// Whether <see cref="HessianVector"/> works. Where it does not, the solver takes differences of gradients.
    /// </summary>
    public virtual bool HasHessian => true;

    /// <summary>Whether the Hessian is constant, so that the exact step has a closed form.</summary>
    public virtual bool IsQuadratic => false;

    /// <summary>f(x), with the same bits that <see cref="Evaluate"/> returns.</summary>
    public abstract double Value(WorkVector x);

    /// <summary>Writes the gradient to <paramref name="g"/> and returns f(x).</summary>
    public abstract double Evaluate(WorkVector x, WorkVector g);

    /// <summary>Writes the gradient at a point whose value <paramref name="f"/> is already known.</summary>
    public virtual void Gradient(WorkVector x, double f, WorkVector g) => Evaluate(x, g);

    /// <summary>result ← ∇²f(x)·v.</summary>
    public virtual void HessianVector(WorkVector x, WorkVector v, WorkVector result) => throw new NotSupportedException();

    /// <summary>
    /// x ← origin + αd by one FMA, and g ← ∇f(x), for a finite α. An objective overrides this to do it all in one pass.
    /// </summary>
    public virtual Trial Try(WorkVector origin, double alpha, WorkVector d, WorkVector x, WorkVector g)
    {
        x.SetAlong(origin, alpha, d);
        var f = Evaluate(x, g);
        return new(f, g.Dot(d), g.Dot(g));
    }
}
