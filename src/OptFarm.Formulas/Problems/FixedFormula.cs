namespace OptFarm.Formulas;

/// <summary>
/// An expression in n and the parameters: a minimum, or a coordinate of a point, which may also read its own index i.
/// </summary>
internal sealed class FixedFormula
{
    private const int CheckedCoordinates = 2000;

    private readonly IndexSites sites;

    /// <summary>The value for i from 1 to n.</summary>
    private readonly Node coordinates;

    public FixedFormula(FormulaText text, IReadOnlyList<Option> parameters, bool isCoordinate)
    {
        var syntax = Parser.Expression(text);
        var binder = Binder.ForProblem(text, parameters, allowsPoint: false);
        var loop = binder.Graph.Loop(binder.Graph.Constant(1), binder.Graph.Dimension, depth: 0);
        if (isCoordinate)
        {
            binder.DefineIndex("i", loop);
        }

        (Text, Canonical, sites) = (text, syntax.Canonical, binder.Sites);
        coordinates = binder.Graph.Over(Op.Table, loop, binder.Bind(syntax));
    }

    public FormulaText Text { get; }

    public string Canonical { get; }

    /// <summary>
    /// The value, which must be finite. One that reads i is tried for the first coordinates, to be cheap at any n.
    /// </summary>
    public double Evaluate(double[] inputs)
    {
        sites.Check(inputs, hasZeroBoundary: false);
        var values = new double[coordinates[2].IsFixed ? 1 : (int)Math.Min(inputs[0], CheckedCoordinates)];
        Fill(inputs, values);
        return Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var k
            ? throw Text.Error($"this comes to {values[k]} at n = {inputs[0]}, and must be finite")
            : values[0];
    }

    public void Fill(double[] inputs, Span<double> x) => new Interpreter(inputs).Fill(coordinates, x);
}
