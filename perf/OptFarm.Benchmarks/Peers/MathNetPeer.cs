using MathNet.Numerics.Optimization;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace OptFarm.Benchmarks;

/// <summary>
/// Math.NET's minimizers on a case. Their stop rules differ from ours, so a zero gradient tells them of convergence.
/// </summary>
internal sealed class MathNetPeer(Case problem)
{
    private const int MostIterations = 100_000;

    private readonly ScalarObjective objective = ScalarProblems.For(problem);

    /// <summary>Low enough that their own test, on the largest coordinate of g over |f|, never ends a run first.</summary>
    private readonly double ownTolerance = Case.Tolerance / Math.Pow(problem.N, 1.5);

    private long evaluations;
    private bool isConverged;

    public Solve ConjugateGradient(double[] start) =>
        Run(new ConjugateGradientMinimizer(Case.Tolerance, MostIterations).FindMinimum, start);

    public Solve Lbfgs(double[] start) =>
        Run(new LimitedMemoryBfgsMinimizer(ownTolerance, 0, 0, 6, MostIterations).FindMinimum, start);

    /// <summary>Dense BFGS, cut off after some iterations.</summary>
    public Solve Bfgs(double[] start, int iterations) =>
        Run(new BfgsMinimizer(ownTolerance, 0, 0, iterations).FindMinimum, start) with { Iterations = iterations };

    private Solve Run(Func<IObjectiveFunction, Column, MinimizationResult> minimize, double[] start)
    {
        (evaluations, isConverged) = (0, false);
        try
        {
            return new(
                minimize(ObjectiveFunction.Gradient(Evaluate), Column.Build.DenseOfArray(start)).Iterations,
                evaluations,
                isConverged);
        }
        catch (OptimizationException)
        {
            return new(0, evaluations, false);
        }
    }

    private (double, Column) Evaluate(Column x)
    {
        evaluations++;
        var g = Column.Build.Dense(x.Count);
        var f = objective(x.AsArray(), g.AsArray());
        if (g.DotProduct(g) <= Case.Tolerance * Case.Tolerance)
        {
            isConverged = true;
            g.Clear();
        }

        return (f, g);
    }
}
