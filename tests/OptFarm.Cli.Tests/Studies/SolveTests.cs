using System.Globalization;
using System.Text.Json;
using OptFarm.Engine;

namespace OptFarm.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Json_has_the_columns_of_a_run_and_its_point()
    {
        var run = Json(
            "--problem", "Rosenbrock", "--x0=-1.2,1", "--method", "{name: cg, restart: n}", "--stop", "{tolerance: 1e-9}");

        Assert.Equal(
            "problem method stop n status solved iterations f_evals g_evals hv_evals restarts f f_gap x_error gradient_norm "
            + "constraint_violation cpu_ns wall_ns allocated_bytes message x",
            string.Join(' ', run.EnumerateObject().Select(member => member.Name)));
        Assert.Equal("conjugate-gradient(restart=n)", run.GetProperty("method").GetString());
        Assert.Equal("converged", run.GetProperty("status").GetString());
        Assert.True(run.GetProperty("solved").GetBoolean());
        Assert.InRange(run.GetProperty("gradient_norm").GetDouble(), 0, 1e-9);
        Assert.Equal(0, run.GetProperty("allocated_bytes").GetInt64());
        Assert.Equal([1, 1], Point(run).Select(coordinate => Math.Round(coordinate, 7)));
    }

    [Fact]
    public void The_trace_of_steepest_descent_on_an_ellipse_shrinks_f_by_the_factor_of_theory()
    {
        // From (κ, 1) each exact step multiplies f by ((κ − 1)/(κ + 1))² = 4/9.
        var output = tool.Run(
            "solve", "--formula", "x1^2 + 5*x2^2", "--x0=5,1", "--trace",
            "--method", "{name: gradient-descent, step: exact}", "--stop", "{max-iterations: 3}").Succeeded().Output;
        var rows = output.Split('\n').Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToList();

        Assert.Equal(["iteration", "f", "gradient_norm", "alpha", "f_evals", "g_evals", "x1", "x2"], rows[0]);
        Assert.All([0, 1, 2, 3], k => Assert.Equal(30 * Math.Pow(4.0 / 9, k), Number(rows[k + 1][1]), 1e-7));
        Assert.Contains(["status", "iteration-limit"], rows);
    }

    [Fact]
    public void With_json_the_trace_is_part_of_the_one_object()
    {
        var run = Json("--problem", "rosenbrock", "--trace");
        var trace = run.GetProperty("trace").EnumerateArray().ToList();

        Assert.Equal(run.GetProperty("iterations").GetInt32() + 1, trace.Count);
        Assert.Equal([-1.2, 1], Point(trace[0]));
        Assert.Equal(Point(run), Point(trace[^1]));
    }

    [Theory]
    [InlineData("-1.5,2")]
    [InlineData("(-1.5, 2)")]
    [InlineData("[-1.5  2. ]")]
    public void A_start_is_read_as_people_print_it(string start) =>
        Assert.Equal([-1.5, 2], Point(Json("--problem", "beale", $"--x0={start}", "--stop", "{max-iterations: 0}")));

    [Fact]
    public void A_run_that_fails_is_a_result_with_null_for_what_is_unknown()
    {
        var run = Json("--formula", "log(x1)", "--x0=-1");

        Assert.Equal("non-finite", run.GetProperty("status").GetString());
        Assert.Equal(JsonValueKind.Null, run.GetProperty("f").ValueKind);
    }

    [Fact]
    public void A_problem_of_a_plugin_is_solved_by_its_name()
    {
        var run = Json("--plugin", typeof(ParabolaPlugin).Assembly.Location, "--problem", "parabola");

        Assert.Equal(3, Assert.Single(Point(run)), 1e-6);
    }

    [Theory]
    [InlineData("either --problem or --formula")]
    [InlineData("--formula:1:8: ", "--formula", "x1^2 + y")]
    [InlineData("--x0:1:3: ", "--problem", "rosenbrock", "--x0=1,b")]
    [InlineData("--x0:1:1: this start has 2 coordinates", "--problem", "rosenbrock", "--n", "3", "--x0=1,2")]
    [InlineData("--n:1:1: himmelblau exists only at n = 2", "--problem", "himmelblau", "--n", "3")]
    [InlineData("--method:1:1: solve makes one run", "--problem", "rosenbrock", "--method", "[cg, lbfgs]")]
    [InlineData("bfgs", "--problem", "rosenbrock", "--method", "bfgs", "--n", "1e7")]
    public void Bad_input_names_its_option_and_exits_with_2(string message, params string[] arguments)
    {
        var result = tool.Run(["solve", .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Point(JsonElement run) => run.GetProperty("x").Deserialize<double[]>()!;

    private JsonElement Json(params string[] arguments) =>
        JsonElement.Parse(tool.Run(["solve", "--json", .. arguments]).Succeeded().Output);
}

public sealed class ParabolaPlugin : IPlugin
{
    public void Register(Registry registry) =>
        registry.AddProblem(new("parabola", "(x − 3)²", (_, _) => new Parabola()) { Dimension = 1 });

    private sealed class Parabola : Function
    {
        public override double Value(ReadOnlySpan<double> x) => (x[0] - 3) * (x[0] - 3);

        public override void Gradient(ReadOnlySpan<double> x, Span<double> gradient) => gradient[0] = 2 * (x[0] - 3);
    }
}
