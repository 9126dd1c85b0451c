namespace OptFarm.Engine.Tests;

public sealed class QuadraticTerminationTests
{
    public static TheoryData<string> ConjugateMethods =>
    [
        .. Methods.Betas.Concat(Methods.Updates).Concat(Methods.MultiSteps).Append("lbfgs")
            .Select(method => $"{method} step=exact"),
        "memory-gradient",
    ];

    [Theory]
    [MemberData(nameof(ConjugateMethods))]
    public void Exact_steps_end_a_dense_quadratic_in_n_iterations(string method)
    {
        var problem = Make.Problem("ellipsoid condition=10 rotation=dense shift=random", 7);
        for (var start = 0; start < 5; start++)
        {
            var result = Make.Run(problem, method, Make.Start(7, start), "tolerance=1e-8").Result;
            Assert.Equal((RunStatus.Converged, 7), (result.Status, result.Iterations));
        }
    }

    [Theory]
    [InlineData(12)]
    [InlineData(96)]
    [InlineData(272)]
    public void Conjugate_gradients_need_n_iterations_on_the_laplacian(int n)
    {
        var result = Make.Run(Make.Problem("laplacian", n), "cg step=exact", Make.Start(n), "tolerance=1e-9").Result;
        Assert.Equal((RunStatus.Converged, n), (result.Status, result.Iterations));
    }

    [Theory]
    [InlineData("laplacian")]
    [InlineData("ellipsoid condition=1e6 rotation=dense")]
    public void Newton_ends_a_quadratic_in_one_iteration(string problem)
    {
        var result = Make.Run(Make.Problem(problem, 40), "newton inner-tolerance=0", Make.Start(40)).Result;
        Assert.Equal((RunStatus.Converged, 1), (result.Status, result.Iterations));
    }
}
