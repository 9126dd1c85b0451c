namespace OptFarm.Benchmarks;

/// <summary>Writes the gradient and returns f.</summary>
internal delegate double ScalarObjective(double[] x, double[] g);

/// <summary>The problems as a C# programmer would write them: one plain loop over arrays.</summary>
internal static class ScalarProblems
{
    public static ScalarObjective For(Case problem) => problem.Name switch
    {
        "rosenbrock" => Rosenbrock,
        "laplacian" => Laplacian,
        "ellipsoid" => Ellipsoid(problem.N),
        _ => Wells,
    };

    private static double Rosenbrock(double[] x, double[] g)
    {
        double f = 0, before = 0;
        for (var i = 0; i < x.Length - 1; i++)
        {
            double t = x[i + 1] - (x[i] * x[i]), u = x[i] - 1;
            f += (100 * t * t) + (u * u);
            g[i] = (200 * before) - (400 * x[i] * t) + (2 * u);
            before = t;
        }

        g[^1] = 200 * before;
        return f;
    }

    private static double Wells(double[] x, double[] g)
    {
        double f = 0, before = 0;
        for (var i = 0; i < x.Length - 1; i++)
        {
            double t = x[i + 1] - x[i], u = (x[i] * x[i]) - 1;
            f += (t * t) + (u * u);
            g[i] = (2 * (before - t)) + (4 * x[i] * u);
            before = t;
        }

        g[^1] = 2 * before;
        return f;
    }

    private static double Laplacian(double[] x, double[] g)
    {
        double f = 0;
        for (var i = 0; i < x.Length; i++)
        {
            g[i] = (2 * x[i]) - (i > 0 ? x[i - 1] : 0) - (i + 1 < x.Length ? x[i + 1] : 0);
            f += x[i] * g[i];
        }

        return f / 2;
    }

    private static ScalarObjective Ellipsoid(int n)
    {
        double[] doubled = [.. Enumerable.Range(0, n).Select(i => 2 * Math.Pow(100, i / (n - 1.0)))];
        return (x, g) =>
        {
            double f = 0;
            for (var i = 0; i < x.Length; i++)
            {
                g[i] = doubled[i] * x[i];
                f += x[i] * g[i];
            }

            return f / 2;
        };
    }
}
