namespace OptFarm.Engine;

/// <summary>
/// Davies, Swann and Campey's step, which halves the last stride to get three evenly spaced points, followed by Powell's
/// parabolas through the best point and its two neighbors, until the vertex stops moving.
/// </summary>
internal sealed class DscPowell(Settings settings) : BracketingSearch(settings)
{
    public static readonly StepComponent Component = Declare(
        "dsc-powell", "Swann's bracket, narrowed by successive parabolas", settings => new DscPowell(settings));

    protected override double Narrow(Merit merit, Bracket bracket, double tolerance)
    {
        // A bracket around 0 is evenly spaced already.
        if (bracket.Best.Alpha != 0 && bracket.Width > 0)
        {
            bracket.Insert(merit.At(bracket.Best.Alpha + (bracket.LongerSide / 2)));
        }

        for (var k = 0; k < MostTrials && !merit.IsNarrow(bracket, tolerance); k++)
        {
            var (best, vertex) = (bracket.Best.Alpha, Bracket.Vertex(bracket.Best, bracket.Left, bracket.Right));
            if (best != 0 && Math.Abs(vertex - best) <= tolerance * Math.Abs(best))
            {
                break;
            }

            // An end that is far higher than the other never moves, and the vertex creeps. Every fourth trial is spent on it.
            bracket.Insert(merit.At(bracket.Contains(vertex) && vertex != best && k % 4 != 3 ? vertex : bracket.GoldenPoint));
        }

        return bracket.Best.Alpha;
    }
}
