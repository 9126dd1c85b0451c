namespace OptFarm.Formulas.Tests;

/// <summary>A typed formula's objective at one n, on plain arrays. Every call checks that the padding is left as zeros.</summary>
internal sealed class Typed : IDisposable
{
    /// <summary>The value of the parameter a, which every formula may use.</summary>
    public const double A = 0.75;

    private static readonly Option Parameter = FormulaDefinition.Parameter(new("a"));

    private readonly Workspace workspace;

    public Typed(string formula, int n, bool hasZeroBoundary = false)
        : this(Create(Define(formula, hasZeroBoundary).ToComponent(), n).CreateObjective, n)
    {
    }

    public Typed(Func<Workspace, Objective> create, int n)
    {
        workspace = new(n);
        Objective = create(workspace);
    }

    public Objective Objective { get; }

    public static FormulaDefinition Define(string formula, bool hasZeroBoundary = false) =>
        new("formula", new(formula)) { Parameters = [Parameter], HasZeroBoundary = hasZeroBoundary };

    public static Problem Create(ProblemComponent component, int n, double a = A) =>
        component.Create(component.Defaults.With(Parameter, a), new(n));

    public static double[] RandomPoint(int n, long seed)
    {
        var x = new double[n];
        var random = RandomStream.ForStart(seed, n, 0);
        random.Fill(x, -1, 1);
        return x;
    }

    public WorkVector Vector(double[] coordinates)
    {
        var vector = workspace.Vector();
        coordinates.CopyTo(vector.Span);
        return vector;
    }

    public double Value(params double[] x) => Objective.Value(Vector(x));

    public (double F, double[] G) Evaluate(params double[] x)
    {
        var g = Stale();
        return (Objective.Evaluate(Vector(x), g), Read(g));
    }

    public double[] HessianVector(double[] x, double[] v)
    {
        var result = Stale();
        Objective.HessianVector(Vector(x), Vector(v), result);
        return Read(result);
    }

    public (Trial Trial, double[] X, double[] G) Try(double[] origin, double alpha, double[] d)
    {
        WorkVector x = Stale(), g = Stale();
        return (Objective.Try(Vector(origin), alpha, Vector(d), x, g), Read(x), Read(g));
    }

    public void Dispose() => workspace.Free();

    private static double[] Read(WorkVector vector)
    {
        Assert.Equal(default, vector.Load(-Lanes.Count));
        Assert.Equal(default, vector.Load(vector.Length));
        Assert.Equal(default, vector.Load(vector.PaddedLength));
        return vector.Span.ToArray();
    }

    private WorkVector Stale() => Vector([.. Enumerable.Repeat(double.NaN, workspace.Dimension)]);
}
