namespace OptFarm.Farm;

internal static class TerminalText
{
    /// <summary>A user's text on one line, without what could move the cursor, recolor a terminal or reverse a figure.</summary>
    public static string Plain(string text) => string.Concat(text.Select(character => character switch
    {
        (>= '\t' and <= '\r') or '\u0085' or '\u2028' or '\u2029' => ' ',
        _ when char.IsControl(character) || IsDirectionOverride(character) || IsOutsideXml(character) => '\uFFFD',
        _ => character,
    }));

    private static bool IsDirectionOverride(char character) =>
        character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static bool IsOutsideXml(char character) => character >= '\uFFFE';
}
