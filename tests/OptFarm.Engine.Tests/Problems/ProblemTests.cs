using MathNet.Numerics.LinearAlgebra;

namespace OptFarm.Engine.Tests;

public sealed class ProblemTests
{
    private static readonly Dictionary<string, Func<double[], double>> Definitions = new()
    {
        ["rosenbrock"] = x => x.Zip(x.Skip(1), (a, b) => (100 * Math.Pow(b - (a * a), 2)) + Math.Pow(1 - a, 2)).Sum(),
        ["laplacian"] = x => Plain.Dot(x, x) - Plain.Dot(x, x[1..]),
        ["ellipsoid"] = Weighted,
        ["ellipsoid rotation=pairs"] = x => Weighted(
            [.. x.Select((value, i) =>
                (i ^ 1) >= x.Length ? value : (i % 2 == 0 ? value - x[i + 1] : x[i - 1] + value) / Math.Sqrt(2))]),
    };

    public static TheoryData<string> Defined => [.. Definitions.Keys];

    public static TheoryData<string> All => [.. Definitions.Keys, "ellipsoid rotation=dense", "rosenbrock shift=random"];

    [Theory]
    [MemberData(nameof(Defined))]
    public void The_value_is_that_of_the_definition_at_every_length(string name)
    {
        foreach (var n in Lengths(name))
        {
            var x = Make.Start(n);
            Plain.AssertClose(Definitions[name](x), Make.Evaluate(Make.Problem(name, n), x).F, 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Derivatives_agree_with_differences_at_every_length(string name)
    {
        foreach (var n in Lengths(name))
        {
            using var workspace = new Workspace(n);
            var problem = Make.Problem(name, n);
            var objective = problem.CreateObjective(workspace);
            double[] x = Make.Start(n), v = Make.Start(n, 1);
            const double H = 1e-5;
            double Along(int i, double h) =>
                objective.Value(workspace.Of([.. x.Select((value, j) => i == j ? value + h : value)]));

            double[] differences = [.. Enumerable.Range(0, n).Select(i => (Along(i, H) - Along(i, -H)) / (2 * H))];
            Plain.AssertClose(differences, Make.Evaluate(problem, x).G, 1e-7);

            var product = workspace.Vector();
            objective.HessianVector(workspace.Of(x), workspace.Of(v), product);
            double[] ahead =
                Make.Evaluate(problem, Plain.Sum(1, x, H, v)).G, behind = Make.Evaluate(problem, Plain.Sum(1, x, -H, v)).G;
            Plain.AssertClose(Plain.Sum(0.5 / H, ahead, -0.5 / H, behind), product.Span.ToArray(), 1e-7);
            Plain.AssertPadded(product);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_fused_trial_has_the_bits_of_separate_calls_at_every_length(string name)
    {
        foreach (var n in Lengths(name))
        {
            using var workspace = new Workspace(n);
            var problem = Make.Problem(name, n);
            var objective = problem.CreateObjective(workspace);
            double[] origin =
                Make.Start(n), d = Make.Start(n, 1), expected = [.. origin.Zip(d, (a, b) => Math.FusedMultiplyAdd(0.3, b, a))];
            WorkVector x = workspace.Vector(), g = workspace.Vector();

            var trial = objective.Try(workspace.Of(origin), 0.3, workspace.Of(d), x, g);

            var (f, gradient) = Make.Evaluate(problem, expected);
            Assert.Equal(expected, x.Span.ToArray());
            Assert.Equal(gradient, g.Span.ToArray());
            Assert.Equal((f, f), (trial.F, objective.Value(x)));
            Plain.AssertClose(Plain.Dot(gradient, d), trial.Slope, 1e-11);
            Plain.AssertClose(Plain.Dot(gradient, gradient), trial.GradientSquared, 1e-13);
            Plain.AssertPadded(x);
            Plain.AssertPadded(g);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_minimizer_has_the_minimum(string name)
    {
        var problem = Make.Problem(name, 11);
        var x = new double[11];
        Assert.Single(problem.Minimizers)(x);
        var (f, g) = Make.Evaluate(problem, x);
        Assert.Equal(problem.Minimum!.Value, f, 1e-25);
        Assert.InRange(Plain.Norm(g), 0, 1e-11);
    }

    [Theory]
    [InlineData("laplacian")]
    [InlineData("ellipsoid")]
    [InlineData("ellipsoid rotation=pairs")]
    [InlineData("ellipsoid rotation=dense")]
    public void Mu_and_L_are_the_extreme_eigenvalues(string name)
    {
        var problem = Make.Problem(name, 13);
        var eigenvalues = Eigenvalues(Hessian(problem));
        Plain.AssertClose(eigenvalues[0], problem.StrongConvexity!.Value, 1e-12);
        Plain.AssertClose(eigenvalues[^1], problem.Lipschitz!.Value, 1e-12);
    }

    [Fact]
    public void A_dense_rotation_keeps_the_spectrum_mixes_all_coordinates_and_follows_the_seed()
    {
        var hessian = Hessian(Make.Problem("ellipsoid rotation=dense", 40));
        Plain.AssertClose([.. Enumerable.Range(0, 40).Select(i => 2 * Math.Pow(100, i / 39.0))], Eigenvalues(hessian), 1e-13);

        // Under a uniformly random rotation the diagonal gathers around the mean eigenvalue, 44.6, far from 2 and 200.
        Assert.All(hessian.Diagonal(), entry => Assert.InRange(entry, 15, 100));
        Assert.NotEqual(hessian, Hessian(Make.Problem("ellipsoid rotation=dense", 40, seed: 1)));
    }

    [Fact]
    public void A_shift_moves_the_function_by_a_point_of_the_start_range()
    {
        var shifted = Make.Problem("laplacian shift=random", 20);
        double[] c = new double[20], x = Make.Start(20);
        shifted.Minimizers[0](c);
        Assert.All(c, coordinate => Assert.InRange(Math.Abs(coordinate), 1e-6, 2));
        Plain.AssertClose(Definitions["laplacian"](Plain.Minus(x, c)), Make.Evaluate(shifted, x).F, 1e-13);
    }

    private static IEnumerable<int> Lengths(string name) => Enumerable.Range(1, 130).Skip(name.StartsWith('r') ? 1 : 0);

    private static double Weighted(double[] x) =>
        x.Select((value, i) => Math.Pow(100, i / Math.Max(1.0, x.Length - 1)) * value * value).Sum();

    private static Matrix<double> Hessian(Problem quadratic) => Matrix<double>.Build.DenseOfRowArrays(
        Matrix<double>.Build.DenseIdentity(quadratic.Dimension).ToRowArrays().Select(unit => Make.Evaluate(quadratic, unit).G));

    private static double[] Eigenvalues(Matrix<double> matrix) =>
        [.. matrix.Evd().EigenValues.Select(value => value.Real).Order()];
}
