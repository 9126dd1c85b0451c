using System.Globalization;
using OptFarm.Engine;

namespace OptFarm.Cli;

/// <summary>Prints a line for each iteration of a run, with x too where it fits.</summary>
internal sealed class IterationTable(TextWriter output) : IRunObserver
{
    private const int MostCoordinates = 4;

    private bool hasHeader;

    public void Observe(in IterationRecord record, ReadOnlySpan<double> x)
    {
        var shown = x.Length <= MostCoordinates ? x.ToArray() : [];
        if (!hasHeader)
        {
            WriteLine("iteration", "f", "gradient_norm", "alpha", "f_evals", "g_evals", shown.Select((_, i) => $"x{i + 1}"));
            hasHeader = true;
        }

        WriteLine(
            Whole(record.Iteration),
            Real(record.F, "0.000000000e+00"),
            Real(record.GradientNorm, "0.000e+00"),
            Real(record.Alpha, "0.000e+00"),
            Whole(record.FunctionEvaluations),
            Whole(record.GradientEvaluations),
            shown.Select(coordinate => Real(coordinate, "g8")));
    }

    private static string Whole(long count) => count.ToString(CultureInfo.InvariantCulture);

    private static string Real(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private void WriteLine(string iteration, string f, string norm, string alpha, string values, string gradients, IEnumerable<string> x) =>
        output.WriteLine($"{iteration,9} {f,17} {norm,14} {alpha,11} {values,8} {gradients,8}{string.Concat(x.Select(text => $" {text,15}"))}");
}
