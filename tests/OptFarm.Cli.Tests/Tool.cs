using System.Diagnostics;
using System.Text;

namespace OptFarm.Cli.Tests;

/// <summary>The real <c>optfarm</c> executable, run in a temporary directory of its own.</summary>
internal sealed class Tool : IDisposable
{
    private readonly List<ToolProcess> processes = [];

    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "optfarm.exe" : "optfarm");

    /// <summary>The working directory of every command.</summary>
    public string Directory { get; } = System.IO.Directory.CreateTempSubdirectory("optfarm test ").FullName;

    /// <summary>Variables for the commands that are started from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    public string PathOf(params string[] names) => Path.Combine([Directory, .. names]);

    public void Write(string name, string text)
    {
        System.IO.Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    public ToolResult Run(params string[] arguments) => Start(arguments).Wait();

    public ToolProcess Start(params string[] arguments) => StartProgram(Executable, arguments);

    /// <summary>Starts another program in the same directory, such as a shell that then starts the tool.</summary>
    public ToolProcess StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Directory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // The executable must find the runtime that runs these tests, wherever it is installed.
        var runtime = System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory();
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(runtime, "..", "..", ".."));
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        processes.Add(new ToolProcess(Process.Start(start)!));
        return processes[^1];
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        System.IO.Directory.Delete(Directory, recursive: true);
    }
}
