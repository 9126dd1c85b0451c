namespace OptFarm.Farm;

/// <summary>Text for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>One word that the shell takes as it is. Between single quotes only the quote itself has a meaning.</summary>
    public static string Quote(string text) =>
        text.Length > 0 && text.All(IsPlain) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Words(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static bool IsPlain(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.' or '/' or '=' or ':' or ',' or '%';
}
