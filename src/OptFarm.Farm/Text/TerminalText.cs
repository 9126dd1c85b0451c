namespace OptFarm.Farm;

internal static class TerminalText
{
    /// <summary>A user's text with control characters replaced, so that it cannot move the cursor or recolor a terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(character => !char.IsControl(character) ? character : char.IsWhiteSpace(character) ? ' ' : '\uFFFD'));
}
