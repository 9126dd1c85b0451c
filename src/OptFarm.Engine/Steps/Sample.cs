namespace OptFarm.Engine;

/// <summary>A step with the value and the slope there.</summary>
internal readonly record struct Sample(double Alpha, double F, double Slope)
{
    public bool IsFinite => F < double.PositiveInfinity;

    /// <summary>The sample of φ(α) − rate·α.</summary>
    public Sample Tilted(double rate) => new(Alpha, F - (rate * Alpha), Slope - rate);

    /// <summary>Where the line through two slopes crosses zero.</summary>
    public static double Secant(Sample a, Sample b) => a.Alpha + (a.Slope / (a.Slope - b.Slope) * (b.Alpha - a.Alpha));
}
