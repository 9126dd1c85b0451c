using System.CommandLine;
using OptFarm.Cli;

StandardStreams.Install();
using var signals = StopSignals.Install();
try
{
    var root = new RootCommand("A parallel experiment farm for gradient-based minimization.");
    Command[] commands = [.. FarmCommands.All(), .. StudyCommands.All(), .. ResultCommands.All(), .. ClusterCommands.All()];
    foreach (var command in commands)
    {
        root.Subcommands.Add(command);
    }

    // An argument that starts with @ is a file's name, not a list of further arguments.
    var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
    UsageException.ThrowIfWrong(parsed);
    var exitCode = parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    Console.Out.Flush();
    return exitCode;
}
catch (Exception exception)
{
    return Failures.Report(exception);
}
