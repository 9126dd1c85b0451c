using System.ComponentModel;
using System.Diagnostics;

namespace OptFarm.Farm;

/// <summary>One of Slurm's command-line clients. It gets its arguments as they are, through no shell.</summary>
internal sealed class SlurmClient
{
    private readonly string name;
    private readonly string path;

    private SlurmClient(string name, string path) => (this.name, this.path) = (name, path);

    /// <summary>Looks on PATH alone. <see cref="Process"/> would try the current directory first.</summary>
    public static SlurmClient Find(string name) => new(
        name,
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(directory => Path.GetFullPath(Path.Combine(directory, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new SlurmException($"{name}: command not found. It must be on PATH, as on a cluster's login node."));

    /// <summary>Returns what the client printed, and its warnings. A failure carries Slurm's own message.</summary>
    public (string Output, string Warnings) Run(IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in start.Environment.Keys.Where(Interferes).ToArray())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var reading = process.StandardError.ReadToEndAsync();
            var (output, error) = (process.StandardOutput.ReadToEnd(), reading.GetAwaiter().GetResult().Trim());
            process.WaitForExit();
            return process.ExitCode == 0
                ? (output, error)
                : throw new SlurmException($"{name} failed with exit code {process.ExitCode}:\n{error}".TrimEnd());
        }
        catch (Win32Exception failure)
        {
            throw new SlurmException($"cannot start {name}: {failure.Message}");
        }
    }

    /// <summary>Defaults that would hide jobs from squeue and scancel, make the merge an array, or block sbatch.</summary>
    private static bool Interferes(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
        || variable is "SBATCH_ARRAY_INX" or "SBATCH_WAIT";
}
