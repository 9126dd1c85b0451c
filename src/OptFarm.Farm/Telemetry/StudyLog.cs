using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace OptFarm.Farm;

/// <summary>
/// The JSON log of a results directory, which every session appends to. A log that cannot be written ends no study.
/// </summary>
internal sealed class StudyLog : IDisposable
{
    private readonly Logger logger;

    /// <summary>Opens the log. Its warnings also go to <paramref name="warnings"/>.</summary>
    public StudyLog(ResultDirectory directory, ILogEventSink? warnings)
    {
        var configuration = new LoggerConfiguration().WriteTo.File(new CompactJsonFormatter(), directory.Log);
        logger = configuration.WriteTo.Sink(new WarningSink(warnings)).CreateLogger();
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

    /// <summary>Serilog disposes of the sinks that it is given, and the caller's must outlive the log.</summary>
    private sealed class WarningSink(ILogEventSink? target) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Level == LogEventLevel.Warning)
            {
                target?.Emit(logEvent);
            }
        }
    }
}
