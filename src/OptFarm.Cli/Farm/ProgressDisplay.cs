using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using OptFarm.Farm;
using Serilog.Core;
using Serilog.Events;

namespace OptFarm.Cli;

/// <summary>
/// Shows a study's progress and warnings on standard error: a bar on a terminal, and plain lines, ever rarer, in a file.
/// It writes on a thread of its own, since a paused terminal or a full pipe must not hold up the rows.
/// </summary>
internal sealed class ProgressDisplay : IProgress<StudyProgress>, ILogEventSink, IDisposable
{
    private const int BarWidth = 20;

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private readonly bool isTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly BlockingCollection<string> messages = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly string name;
    private readonly string directory;
    private readonly int threads;
    private readonly Thread writer;
    private TimeSpan nextLine = ShortestPause;
    private int drawnLength;

    public ProgressDisplay(string study, string directory, RunnerOptions options)
    {
        name = options.Shard is { } shard ? $"{study} (shard {shard})" : study;
        this.directory = directory;
        threads = options.Threads;
        writer = new Thread(Write) { IsBackground = true };
        writer.Start();
    }

    public StudyProgress? Latest
    {
        get
        {
            lock (gate)
            {
                return field;
            }
        }

        private set
        {
            lock (gate)
            {
                field = value;
            }
        }
    }

    public void Report(StudyProgress value)
    {
        if (Latest is null)
        {
            messages.Add(value.Stored == value.Planned
                ? $"{name}: all {Runs(value.Planned)} already stored in {directory}"
                : $"{name}: {Runs(value.Planned - value.Stored)} on {threads} thread{(threads == 1 ? "" : "s")} into {directory}" +
                  (value.Stored > 0 ? $", which holds the other {value.Stored:N0}" : ""));
        }

        Latest = value;
    }

    public void Emit(LogEvent logEvent) => messages.Add($"warning: {logEvent.RenderMessage(CultureInfo.InvariantCulture)}");

    public void Dispose()
    {
        if (Latest is { } end && (end.Computed > 0 || end.Stored < end.Planned))
        {
            messages.Add($"{name}: computed {Runs(end.Computed)} in {Durations.Format(end.Elapsed)}" +
                (end.Stored < end.Planned ? $"; {end.Stored:N0} of {end.Planned:N0} are stored" : ""));
        }

        messages.CompleteAdding();
        writer.Join();
        messages.Dispose();
    }

    /// <summary>A line of progress. The bar measures time where it can, since the runs that come last are by far the longest.</summary>
    internal static string Describe(StudyProgress progress, bool withBar)
    {
        var (elapsed, left) = (progress.Elapsed.TotalSeconds, progress.TimeLeft?.TotalSeconds);
        var filled = (int)(BarWidth * (elapsed > 0 ? elapsed / (elapsed + left) ?? 0 : 0));
        return (withBar ? $"{new string('█', filled)}{new string('░', BarWidth - filled)} " : "") +
            $"{progress.Stored:N0}/{progress.Planned:N0} runs, n = {progress.N}, {Durations.Format(progress.Elapsed)}" +
            (progress.TimeLeft is { } time ? $", about {Durations.Format(time)} left" : "");
    }

    private static string Runs(long count) => count == 1 ? "1 run" : $"{count:N0} runs";

    private void Write()
    {
        while (!messages.IsCompleted)
        {
            if (messages.TryTake(out var message, Refresh))
            {
                Draw("");
                Console.Error.WriteLine(TerminalText.Plain(message));
            }
            else if (Latest is { } progress && !messages.IsCompleted)
            {
                Show(progress);
            }
        }

        Draw("");
    }

    private void Show(StudyProgress progress)
    {
        if (isTerminal)
        {
            // A line that wraps cannot be drawn over.
            var line = Describe(progress, withBar: true);
            Draw(Console.WindowWidth is > 1 and var width && line.Length >= width ? line[..(width - 1)] : line);
        }
        else if (clock.Elapsed >= nextLine)
        {
            Console.Error.WriteLine($"{name}: {Describe(progress, withBar: false)}");
            nextLine = clock.Elapsed + TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 10, ShortestPause.Ticks, LongestPause.Ticks));
        }
    }

    private void Draw(string line)
    {
        if (line.Length + drawnLength > 0)
        {
            Console.Error.Write($"\r{line.PadRight(drawnLength)}{(line.Length == 0 ? "\r" : "")}");
            drawnLength = line.Length;
        }
    }
}
