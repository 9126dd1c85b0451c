using OptFarm.Engine;

namespace OptFarm.Studies.Tests;

public sealed class MinimizerTests
{
    /// <summary>(x₁ − 3)² + 10(x₂ + 1)² + 7.</summary>
    private static readonly Function Bowl = Function.From((x, g) =>
    {
        g[0] += 2 * (x[0] - 3);
        g[1] += 20 * (x[1] + 1);
        return ((x[0] - 3) * (x[0] - 3)) + (10 * (x[1] + 1) * (x[1] + 1)) + 7;
    });

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("lbfgs")]
    [InlineData("newton")]
    [InlineData("{name: cg, step: brent}")]
    [InlineData("{name: bfgs, gradient: central}")]
    public void The_start_becomes_the_minimizer(string method)
    {
        using var minimizer = new Minimizer(Bowl, 2, method);
        double[] x = [0, 0];

        var result = minimizer.Run(x, Token);

        Assert.Equal(RunStatus.Converged, result.Status);
        Assert.Equal(7, result.F!.Value, 1e-12);
        Assert.Equal([3, -1], x, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void The_stop_sets_the_budget()
    {
        using var minimizer = new Minimizer(Bowl, 2, "gradient-descent", "{max-iterations: 2}");

        var result = minimizer.Run([0, 0], Token);

        Assert.Equal((RunStatus.IterationLimit, 2), (result.Status, result.Iterations));
    }

    [Fact]
    public void A_second_run_allocates_nothing()
    {
        using var minimizer = new Minimizer(Bowl, 2, "{name: bfgs, step: armijo}");
        var token = Token;
        minimizer.Run([0, 0], token);
        double[] x = [5, 5];

        var before = GC.GetAllocatedBytesForCurrentThread();
        minimizer.Run(x, token);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void An_exception_from_the_function_is_a_result()
    {
        using var minimizer = new Minimizer(Function.From((_, _) => throw new InvalidDataException("no table")), 1);

        var result = minimizer.Run([1], Token);

        Assert.Equal((RunStatus.Error, "InvalidDataException: no table"), (result.Status, result.Message));
    }

    [Theory]
    [InlineData("lbgfs", "gradient", "did you mean 'lbfgs'")]
    [InlineData("{name: lbfgs, memory: [3, 6]}", "gradient", "a sweep of 2")]
    [InlineData("heavy-ball", "gradient", "Lipschitz")]
    [InlineData("lbfgs", "gap", "needs a known minimum")]
    public void What_cannot_run_is_refused_with_the_cause(string method, string stop, string cause) => Assert.Contains(
        cause, Assert.Throws<StudyException>(() => new Minimizer(Bowl, 2, method, stop)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_start_of_another_length_is_refused()
    {
        using var minimizer = new Minimizer(Bowl, 2);

        Assert.Throws<ArgumentException>(() => minimizer.Run([1, 2, 3], Token));
    }

    [Fact]
    public void Freed_memory_is_not_used()
    {
        var minimizer = new Minimizer(Bowl, 2);
        minimizer.Dispose();

        Assert.Throws<ObjectDisposedException>(() => minimizer.Run([0, 0], Token));
    }
}
