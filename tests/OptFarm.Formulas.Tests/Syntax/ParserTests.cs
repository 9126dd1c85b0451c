namespace OptFarm.Formulas.Tests;

public class ParserTests
{
    [Theory]
    [InlineData("-x1^2", -9)]
    [InlineData("(-x1)^2", 9)]
    [InlineData("2^x1^2", 512)]
    [InlineData("2**x1**2", 512)]
    [InlineData("2^-x1^2", 1.0 / 512)]
    [InlineData("-x1²", -9)]
    [InlineData("x1 - 2 - 1", 0)]
    [InlineData("x1/2/4", 0.375)]
    [InlineData("1 + x1*-2", -5)]
    [InlineData("--+x1", 3)]
    [InlineData("x1*1.e1 + .5 + 25E-2", 30.75)]
    [InlineData("x² + x", 12)]
    [InlineData("max(1, x1, 2) + min(4, 5, x1)", 6)]
    [InlineData("e^(x1 - 3) + cos(pi)", 0)]
    [InlineData("sum(i = 0.5..2.5, i*x1)", 9)]
    [InlineData("sum(i = 1...2, i*x1)", 9)]
    public void Operators_bind_as_in_mathematics(string formula, double valueAtThree)
    {
        using var typed = new Typed(formula, 1);

        Assert.Equal(valueAtThree, typed.Value(3));
    }

    [Theory]
    [InlineData("x₁ − 2×x_2·x[3] ÷ 4", "x[1] - 2*x[2]*x[3]/4")]
    [InlineData("x1² + x2⁻¹⁰ + x3**2", "x[1]^2 + x[2]^(-10) + x[3]^2")]
    [InlineData("ln(√(π)) + arctan(1e−3)", "log(sqrt(pi)) + atan(0.001)")]
    [InlineData("∑(i=1…n,x_i*x_{i+1}^{2})", "sum(i = 1..n, x[i]*x[i + 1]^2)")]
    [InlineData("\u00a0((x1))\u200b\n\t+ (x2*x3)", "x[1] + x[2]*x[3]")]
    [InlineData("∑(𝑖=1..𝑛, 𝜋·𝑥ᵢ²) + xₙ", "sum(i = 1..n, pi*x[i]^2) + x[n]")]
    [InlineData("[x1.^2 + 2.*x2]./x3", "(x[1]^2 + 2*x[2])/x[3]")]
    [InlineData("x1-(x2-x3)/(x4*x5)", "x[1] - (x[2] - x[3])/(x[4]*x[5])")]
    [InlineData("((x1*x2)/x3 - x4) + (x5 + x6)", "x[1]*x[2]/x[3] - x[4] + (x[5] + x[6])")]
    [InlineData("(x1^2)^3 + (-x1)^2", "(x[1]^2)^3 + (-x[1])^2")]
    public void Pasted_symbols_and_spacing_have_one_canonical_spelling(string pasted, string canonical) =>
        Assert.Equal(canonical, Parser.Expression(new(pasted)).Canonical);

    [Fact]
    public void The_canonical_spelling_means_what_the_formula_does()
    {
        var x = Typed.RandomPoint(9, 1);
        for (ulong seed = 0; seed < 200; seed++)
        {
            var formula = RandomFormula.Create(seed, isSmooth: false, hasZeroBoundary: true);
            var canonical = Parser.Expression(new(formula)).Canonical;

            Assert.Equal(new TreeWalk(formula, 9).Value(x), new TreeWalk(canonical, 9).Value(x));
            Assert.Equal(canonical, Parser.Expression(new(canonical)).Canonical);
        }
    }
}
