using OptFarm.Farm;

namespace OptFarm.Cli;

/// <summary>Commands for a user to paste into a shell.</summary>
internal static class CommandLineText
{
    public static string OfThisProcess() =>
        TerminalText.Plain(string.Join(' ', ["optfarm", .. Environment.GetCommandLineArgs().Skip(1).Select(Quote)]));

    /// <summary>
    /// Single quotes keep text as it is in sh and in PowerShell. The two differ only in how to write the quote itself.
    /// </summary>
    private static string Quote(string argument) => argument.Length > 0 && argument.All(IsPlain)
        ? argument
        : $"'{argument.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''")}'";

    private static bool IsPlain(char character) =>
        char.IsLetterOrDigit(character) || "-_.=:/".Contains(character) || character == Path.DirectorySeparatorChar;
}
