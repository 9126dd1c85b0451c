using OptFarm.Engine;

namespace OptFarm.Benchmarks;

/// <summary>
/// Near a minimizer at 0 the fast coordinates shrink into the subnormal range long before the slow ones converge. With the
/// minimizer shifted they cannot. Both problems are shifted here, the first by 0, so that they run the same code.
/// </summary>
internal sealed class Subnormals()
    : Measurement("subnormals", "the cost of an evaluation with the minimizer at 0 and away from it")
{
    public override void Run()
    {
        Table(
            "ellipsoid, condition 10,000, n = 272: ns per evaluation",
            "method",
            "subnormal coordinates at the end",
            "minimizer at 0",
            "shifted",
            "ratio");
        var problem = new Case("{name: ellipsoid, condition: 10000, shift: random}", 272, starts: 1);
        string[] methods = ["{name: gd, step: constant}", "gd", "{name: heavy-ball, momentum: 0.5}", "nesterov", "cg", "lbfgs"];
        foreach (var method in methods)
        {
            var cell = problem.Cell(method);
            double Cost(double reach, out int subnormals)
            {
                var shifted = Ellipsoid.Component.Create(cell.Instance.Settings, new(problem.N, 0, -reach, reach));
                using var solver = new Solver(shifted, cell.Method, cell.Stop);
                var evaluations = solver.Run(problem.Starts[0]).FunctionEvaluations;
                subnormals = solver.X.ToArray().Count(double.IsSubnormal);
                return Case.Fastest(() => solver.Run(problem.Starts[0])) / evaluations;
            }

            double atZero = Cost(0, out var count), away = Cost(2, out _);
            Row(method, count, $"{atZero:N0}", $"{away:N0}", $"{atZero / away:N2}");
        }
    }
}
