using System.CommandLine;
using OptFarm.Farm;

namespace OptFarm.Cli;

/// <summary>The commands that spread a study over machines and join it again.</summary>
internal static class ClusterCommands
{
    public static IEnumerable<Command> All() => [SubmitCommand.Create(), MergeCommand.Create()];

    /// <summary>Writes lines for people, with users' text made harmless to a terminal.</summary>
    public static void WritePlain(this TextWriter writer, params IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            writer.WriteLine(TerminalText.Plain(line));
        }
    }
}
