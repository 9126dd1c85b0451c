using System.Globalization;
using System.Text.RegularExpressions;

namespace OptFarm.Farm;

/// <summary>Lengths of time as people write and read them.</summary>
internal static partial class Durations
{
    /// <summary>The two largest units: 0.4 s, 12 s, 3 min 05 s, 2 h 05 min, 3 d 4 h.</summary>
    public static string Format(TimeSpan time) => time switch
    {
        { TotalSeconds: < 0.1 } => string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:0} ms"),
        { TotalSeconds: < 10 } => string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.0} s"),
        { TotalMinutes: < 1 } => $"{time.Seconds} s",
        { TotalHours: < 1 } => $"{time.Minutes} min {time.Seconds:00} s",
        { TotalDays: < 1 } => $"{time.Hours} h {time.Minutes:00} min",
        _ => $"{time.Days} d {time.Hours} h",
    };

    /// <summary>
    /// Reads 90s, 45min, 8h, 1.5h, 1h30m, 2d or 08:00:00. A bare number, or 8:00, could mean two things and is refused.
    /// </summary>
    public static TimeSpan? Parse(string text)
    {
        var match = Clock().Match(text) is { Success: true } clock ? clock : WithUnits().Match(text);
        var seconds = (((((Part("d") * 24) + Part("h")) * 60) + Part("m")) * 60) + Part("s");
        return seconds > 0 ? FromSeconds(seconds) : null;

        double Part(string unit) =>
            match.Groups[unit] is { Success: true } part ? double.Parse(part.Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>
    /// Saturates, since an estimate for a huge study can pass the 29,000 years that a <see cref="TimeSpan"/> holds.
    /// </summary>
    public static TimeSpan FromSeconds(double seconds) =>
        seconds < TimeSpan.MaxValue.TotalSeconds - 1 ? TimeSpan.FromSeconds(seconds) : TimeSpan.MaxValue;

    [GeneratedRegex("^(?<h>[0-9]+):(?<m>[0-5][0-9]):(?<s>[0-5][0-9])$")]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"^((?<d>[0-9]*\.?[0-9]+) ?(d|days?) ?)?((?<h>[0-9]*\.?[0-9]+) ?(h|hours?) ?)?" +
        @"((?<m>[0-9]*\.?[0-9]+) ?(m|min|minutes?) ?)?((?<s>[0-9]*\.?[0-9]+) ?(s|sec|seconds?))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WithUnits();
}
