namespace OptFarm.Formulas.Tests;

public class FormulaDefinitionTests
{
    private const string Sphere = "sum(i = 1..n, x[i]^2)";

    [Theory]
    [InlineData("x1 + x3", 3)]
    [InlineData("x^2", 1)]
    [InlineData("sum(i = 1..4, sum(j = 1..i, x[i+j]))", 8)]
    [InlineData("sum(i = 1..10*a, x2^i)", 2)]
    [InlineData("sum(i = 1..4*a, x[i])", null)]
    [InlineData("x1*n", null)]
    [InlineData(Sphere, null)]
    public void A_formula_without_n_has_as_many_variables_as_its_greatest_subscript(string formula, int? n) =>
        Assert.Equal(
            n is null ? DimensionRule.Any : DimensionRule.Exactly(n.Value), Typed.Define(formula).ToComponent().Dimensions);

    [Fact]
    public void A_constraint_may_add_a_variable() => Assert.Equal(
        DimensionRule.Exactly(3), (Typed.Define("x1^2") with { Constraints = [new("x1 >= x3")] }).ToComponent().Dimensions);

    [Fact]
    public void One_component_serves_every_n_and_every_value_of_a_parameter()
    {
        var component = Typed.Define("sum(i = 1..n, a^i*x[i])").ToComponent();
        using var small = new Typed(Typed.Create(component, 2, a: 3).CreateObjective, 2);
        using var large = new Typed(Typed.Create(component, 4, a: 2).CreateObjective, 4);

        Assert.Equal([3, 9], small.Evaluate(0, 0).G);
        Assert.Equal([2, 4, 8, 16], large.Evaluate(0, 0, 0, 0).G);
    }

    [Fact]
    public void Minimum_and_minimizers_may_depend_on_n_and_the_parameters()
    {
        var definition = Typed.Define(Sphere) with
        {
            Minimum = new("a*n + sum(k = 1..n, k^2)"),
            Minimizers = [[new("a*i/n")], [new("-1"), new("n"), new("a"), new("1/4")]],
        };
        var problem = Typed.Create(definition.ToComponent(), 4, a: 2);
        double[] first = new double[4], second = new double[4];
        problem.Minimizers[0](first);
        problem.Minimizers[1](second);

        Assert.Equal(38, problem.Minimum);
        Assert.Equal([0.5, 1, 1.5, 2], first);
        Assert.Equal([-1, 4, 2, 0.25], second);
    }

    [Fact]
    public void A_mistake_names_the_text_that_holds_it()
    {
        void Refused(FormulaDefinition definition, string cause)
        {
            var mistake = Assert.Throws<FormulaException>(() => Typed.Create(definition.ToComponent(), 3));
            Assert.Equal("here", mistake.Formula.Origin);
            Assert.Contains(cause, mistake.Message);
        }

        var sphere = Typed.Define(Sphere);
        Refused(sphere with { Minimum = new("1/(n - 3)", "here") }, "must be finite");
        Refused(sphere with { Minimum = new("x1", "here") }, "cannot depend on x");
        Refused(sphere with { Minimizers = [[new("1", "here"), new("2")]] }, "has 2 coordinates, but n = 3");
        Refused(sphere with { Minimizers = [[new("1/(n - i)", "here")]] }, "must be finite");
        Refused(sphere with { Constraints = [new("x1 <= 1"), new("x1 + x2", "here")] }, "needs <=, >= or =");
        Refused(sphere with { Constraints = [new("x1 < 1", "here")] }, "takes <=");
        Refused(sphere with { Constraints = [new("x4 = 1", "here")] }, "outside 1..n");
    }

    [Theory]
    [InlineData("x1^2 <= 1", new[] { 8.0 }, false)]
    [InlineData("x1^2 ≥ 1 - x1", new[] { -11.0 }, false)]
    [InlineData("x1 = 2*a", new[] { 1.5 }, true)]
    [InlineData("1 ≤ x1 ≤ 2", new[] { -2.0, 1 }, false)]
    public void A_constraint_becomes_functions_that_are_at_most_zero_where_it_holds(
        string text, double[] atThree, bool isEquality)
    {
        var problem = Typed.Create((Typed.Define("x1") with { Constraints = [new(text)] }).ToComponent(), 1);

        Assert.Equal(atThree, problem.Constraints.Select(constraint =>
        {
            using var typed = new Typed(constraint.CreateFunction, 1);
            return typed.Value(3);
        }));
        Assert.All(problem.Constraints, constraint => Assert.Equal(isEquality, constraint.IsEquality));
    }

    [Fact]
    public void The_fingerprint_that_stored_run_ids_rest_on_holds_every_text()
    {
        var definition = Typed.Define("a·x₁²−x_2", hasZeroBoundary: true) with
        {
            Constraints = [new("x1≥1"), new("x2==0")],
            Minimum = new("a"),
            Minimizers = [[new("1.0"), new("0")]],
        };

        Assert.Equal(
            "a*x[1]^2 - x[2]; 1 - x[1] <= 0; x[2] - 0 = 0; minimum a; minimizer 1, 0; boundary 0",
            definition.ToComponent().Fingerprint);
    }

    [Theory]
    [InlineData("sum(i = 1..n-1, a^i*(x[i] - x[i+1])^2/2) + sum(i = 1..n, x[i])^2 - x1", true)]
    [InlineData("x1^2*x2", false)]
    [InlineData("x1^2/x2", false)]
    [InlineData("abs(x1)", false)]
    [InlineData("prod(i = 1..n, x[i])", false)]
    public void Only_a_polynomial_of_degree_two_is_quadratic(string formula, bool isQuadratic)
    {
        using var typed = new Typed(formula, 3);

        Assert.Equal(isQuadratic, typed.Objective.IsQuadratic);
    }

    [Fact]
    public void A_problem_with_a_billion_variables_is_checked_without_visiting_them()
    {
        var component = Typed.Define("sum(i = 1..n, sqrt(i)*prod(j = max(1, i - 5)..min(n, i + 1), x[j])^2)").ToComponent();

        var before = GC.GetAllocatedBytesForCurrentThread();
        var problem = Typed.Create(component, 1_000_000_000);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);

        // A table for sqrt(i), two scans for the gradient of the product, and two more for its Hessian.
        Assert.Equal(5, problem.ScratchVectors);
    }

    [Theory]
    [InlineData("n")]
    [InlineData("x2")]
    [InlineData("ln")]
    [InlineData("shift")]
    [InlineData("step-size")]
    [InlineData("2a")]
    [InlineData("")]
    public void A_parameter_needs_a_name_of_its_own(string name) =>
        Assert.Throws<FormulaException>(() => FormulaDefinition.Parameter(new(name)));
}
