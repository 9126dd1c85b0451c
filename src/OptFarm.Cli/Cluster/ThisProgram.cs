using System.Runtime.InteropServices;

namespace OptFarm.Cli;

internal static class ThisProgram
{
    /// <summary>
    /// The words that start this very program again, without help from PATH or DOTNET_ROOT, which a job need not inherit.
    /// A self-contained program is its own executable. Any other is an assembly for the dotnet of the running runtime.
    /// </summary>
    public static string[] Command()
    {
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var dotnet = Path.GetFullPath(Path.Combine(runtime, "..", "..", "..", "dotnet"));
        var assembly = Path.Combine(AppContext.BaseDirectory, $"{typeof(ThisProgram).Assembly.GetName().Name}.dll");
        return runtime != AppContext.BaseDirectory && File.Exists(dotnet) && File.Exists(assembly)
            ? [dotnet, assembly]
            : [Environment.ProcessPath!];
    }
}
