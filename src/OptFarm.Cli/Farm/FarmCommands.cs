using System.CommandLine;

namespace OptFarm.Cli;

/// <summary>The commands that run studies and follow them.</summary>
internal static class FarmCommands
{
    public static IEnumerable<Command> All() => [RunCommand.Create(), StatusCommand.Create()];
}
