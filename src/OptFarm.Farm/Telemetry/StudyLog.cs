using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace OptFarm.Farm;

/// <summary>The JSON log of a results directory, which every session appends to. A log that cannot be written ends no study.</summary>
internal sealed class StudyLog : IDisposable
{
    private readonly Logger logger;

    /// <summary>Opens the log. Its warnings also go to <paramref name="warnings"/>.</summary>
    public StudyLog(ResultDirectory directory, ILogEventSink? warnings)
    {
        var configuration = new LoggerConfiguration().WriteTo.File(new CompactJsonFormatter(), directory.Log);
        logger = (warnings is null ? configuration : configuration.WriteTo.Conditional(IsWarning, to => to.Sink(warnings)))
            .CreateLogger();

        static bool IsWarning(LogEvent entry) => entry.Level == LogEventLevel.Warning;
    }

    public ILogger Logger => logger;

    public void Dispose()
    {
        try
        {
            logger.Dispose();
        }
        catch (IOException)
        {
            // The last flush met a full disk, which is for the store to report.
        }
    }
}
