namespace OptFarm.Engine;

/// <summary>The finite numbers that an option accepts. An infinite end means no limit on that side.</summary>
internal readonly record struct Interval(
    double Low, double High, bool ExcludesLow = false, bool ExcludesHigh = false, bool IsWhole = false)
{
    public static Interval Any => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Positive => Above(0);

    /// <summary>0 &lt; value &lt; 1.</summary>
    public static Interval Fraction => new(0, 1, ExcludesLow: true, ExcludesHigh: true);

    public static Interval Above(double low) => new(low, double.PositiveInfinity, ExcludesLow: true);

    public static Interval AtLeast(double low) => new(low, double.PositiveInfinity);

    /// <summary>The default upper end keeps a count exact in a double.</summary>
    public static Interval Whole(double low, double high = 1e15) => new(low, high, IsWhole: true);

    public bool Contains(double value) =>
        double.IsFinite(value)
        && (ExcludesLow ? value > Low : value >= Low)
        && (ExcludesHigh ? value < High : value <= High)
        && (!IsWhole || double.IsInteger(value));

    /// <summary>For example "a number > 0 and &lt; 1".</summary>
    public override string ToString()
    {
        var noun = IsWhole ? "a whole number" : "a number";
        var low = double.IsFinite(Low) ? FormattableString.Invariant($" {(ExcludesLow ? ">" : "≥")} {Low}") : "";
        var high = High < 1e15 ? FormattableString.Invariant($" {(ExcludesHigh ? "<" : "≤")} {High}") : "";
        return noun + low + (low.Length > 0 && high.Length > 0 ? " and" : "") + high;
    }
}
