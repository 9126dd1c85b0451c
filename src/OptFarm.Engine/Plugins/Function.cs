namespace OptFarm.Engine;

/// <summary>A user's function to minimize. Each worker gets its own instance, so it may keep scratch arrays.</summary>
public abstract class Function
{
    /// <summary>f(x). Outside the function's domain, return NaN: a line search then steps back.</summary>
    public abstract double Value(ReadOnlySpan<double> x);

    /// <summary>Writes ∇f(x) to <paramref name="gradient"/>, which holds zeros on entry.</summary>
    public abstract void Gradient(ReadOnlySpan<double> x, Span<double> gradient);

    /// <summary>Does both. Override it where they share work.</summary>
    public virtual double ValueAndGradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        Gradient(x, gradient);
        return Value(x);
    }
}

/// <summary>A user's function, as the engine calls it.</summary>
internal sealed class FunctionObjective(Function function) : Objective
{
    public override bool HasHessian => false;

    public override double Value(WorkVector x) => function.Value(x.Span);

    public override double Evaluate(WorkVector x, WorkVector g)
    {
        g.Clear();
        return function.ValueAndGradient(x.Span, g.Span);
    }

    public override void Gradient(WorkVector x, double f, WorkVector g)
    {
        g.Clear();
        function.Gradient(x.Span, g.Span);
    }
}
