using System.CommandLine;
using OptFarm.Farm;
using OptFarm.Reports;

namespace OptFarm.Cli;

internal static class ExportCommand
{
    public static Command Create()
    {
        var directory = ResultCommands.DirectoryArgument();
        var table = new Option<string>("--table") { Description = "The table to write.", DefaultValueFactory = _ => "runs" };
        var format = new Option<string>("--format") { Description = "By default that of the file's extension, else csv." };
        var output = new Option<string>("--out") { Description = "Write to this file, not to standard output.", HelpName = "FILE" };
        table.AcceptOnlyFromAmong([.. ResultTables.Names]);
        format.AcceptOnlyFromAmong([.. TableFormat.All.Select(known => known.Name)]);

        var command = new Command("export", "Write a table of results as CSV, JSON, Parquet or LaTeX.") { directory, table, format, output };
        command.SetAction(parsed => Export(
            parsed.GetRequiredValue(directory), parsed.GetRequiredValue(table), parsed.GetValue(format), parsed.GetValue(output)));
        return command;
    }

    private static int Export(string directory, string name, string? formatName, string? path)
    {
        var format = TableFormat.Choose(formatName, path);
        if (format == TableFormat.Parquet && path is null && !Console.IsOutputRedirected)
        {
            throw new UsageException("Parquet is not text. Name a file with --out, or redirect the output.");
        }

        using var store = ResultStore.Open(directory);
        if (path is not null)
        {
            CheckOutput(path);
        }

        var (table, tally) = ResultTables.Read(name, store);
        if (path is null)
        {
            using var stream = Console.OpenStandardOutput();
            format.Write(table, stream);
        }
        else if (IsDevice(path))
        {
            using var stream = File.OpenWrite(path);
            format.Write(table, stream);
        }
        else
        {
            AtomicFile.Write(path, stream => format.Write(table, stream));
        }

        foreach (var warning in tally.Warnings())
        {
            Console.Error.WriteLine(TerminalText.Plain(warning));
        }

        return ExitCode.Done;
    }

    /// <summary>Such as /dev/stdout, or a shell's pipe: these are written to, never replaced.</summary>
    private static bool IsDevice(string path) => path.StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path)
        && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static void CheckOutput(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new UsageException($"--out must name a file, which '{path}' does not.");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"there is no directory '{folder}' for --out.");
        }

        var results = new ResultDirectory(folder);
        string[] own = [results.Store, results.Manifest, results.ResolvedStudy, results.Log, results.Lock];
        if (File.Exists(results.Store) && own.Any(file => Path.GetFullPath(path).StartsWith(file, StringComparison.OrdinalIgnoreCase)))
        {
            throw new UsageException($"'{path}' is part of a study's results, and is left as it is. Choose another file.");
        }
    }
}
