namespace OptFarm.Engine;

/// <summary>
/// Brent's method: a parabola through the three best points, as long as its steps halve every second time, else a golden section.
/// </summary>
internal sealed class Brent(Settings settings) : BracketingSearch(settings)
{
    public static readonly StepComponent Component = Declare(
        "brent", "Swann's bracket, narrowed by Brent's method", settings => new Brent(settings));

    public static double Minimize(Merit merit, Bracket bracket, double tolerance)
    {
        var (second, third) = bracket.Left.F < bracket.Right.F ? (bracket.Left, bracket.Right) : (bracket.Right, bracket.Left);
        double move = bracket.Width, moveBefore = bracket.Width;
        for (var k = 0; k < MostTrials && !merit.IsNarrow(bracket, tolerance); k++)
        {
            var best = bracket.Best;
            var alpha = Bracket.Vertex(best, second, third);
            if (!bracket.Contains(alpha) || alpha == 0 || Math.Abs(alpha - best.Alpha) >= moveBefore / 2)
            {
                (alpha, move) = (bracket.GoldenPoint, Math.Abs(bracket.LongerSide));
            }

            // A trial closer to the best point than this would tell nothing.
            var least = tolerance * Math.Abs(best.Alpha) / 3;
            if (Math.Abs(alpha - best.Alpha) < least)
            {
                alpha = best.Alpha + Math.CopySign(least, bracket.LongerSide);
            }

            (moveBefore, move) = (move, Math.Abs(alpha - best.Alpha));
            var trial = merit.At(alpha);
            bracket.Insert(trial);
            (second, third) = trial.F < best.F ? (best, second)
                : trial.F <= second.F ? (trial, second)
                : (second, trial.F <= third.F ? trial : third);
        }

        return bracket.Best.Alpha;
    }

    protected override double Narrow(Merit merit, Bracket bracket, double tolerance) => Minimize(merit, bracket, tolerance);
}
