namespace OptFarm.Engine;

/// <summary>Each trial cuts the longer side of the bracket in the golden ratio.</summary>
internal sealed class GoldenSection(Settings settings) : BracketingSearch(settings)
{
    public static readonly StepComponent Component = Declare(
        "golden-section", "Swann's bracket, narrowed by golden sections", settings => new GoldenSection(settings));

    protected override double Narrow(Merit merit, Bracket bracket, double tolerance)
    {
        for (var k = 0; k < MostTrials && !merit.IsNarrow(bracket, tolerance); k++)
        {
            bracket.Insert(merit.At(bracket.GoldenPoint));
        }

        return bracket.Best.Alpha;
    }
}
