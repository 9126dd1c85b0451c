using System.Diagnostics;
using System.Runtime.InteropServices;
using OptFarm.Engine;
using Serilog;

namespace OptFarm.Farm;

/// <summary>
/// Keeps count of the runs that a session has stored, and tells the log, the counters and the progress display.
/// </summary>
internal sealed class Ledger : IDisposable
{
    /// <summary>Different messages beyond these are only in the store, or a broken plug-in would flood the terminal.</summary>
    private const int MostErrorsLogged = 10;

    /// <summary>A forecast takes about a microsecond for each cell. This rest for each keeps it to 0.5% of a core.</summary>
    private static readonly TimeSpan ForecastRest = TimeSpan.FromMicroseconds(200);

    /// <summary>More time between runs than this is a pause of the machine, or belongs to long runs that are under way.</summary>
    private static readonly TimeSpan MostOverhead = TimeSpan.FromMicroseconds(20);

    private readonly string study;
    private readonly RunnerOptions options;
    private readonly ILogger log;
    private readonly Queue<PendingCell> unfinished;
    private readonly CostModel costs = new();
    private readonly HashSet<string?> loggedErrors = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextForecast;
    private double cpuSeconds;
    private double wallSeconds;

    public Ledger(string study, Backlog backlog, RunnerOptions options, ILogger log)
    {
        (this.study, this.options, this.log) = (study, options, log);
        unfinished = new Queue<PendingCell>(backlog.Cells);
        Progress = new StudyProgress { Planned = backlog.Planned, Stored = backlog.Planned - backlog.Missing };
        FarmEventSource.Log.AddRemaining(backlog.Missing);
        FarmEventSource.Log.StudyStarted(study, backlog.Missing, options.Threads);
        Enter([]);
    }

    public StudyProgress Progress { get; private set; }

    private long Missing => Progress.Planned - Progress.Stored;

    public void Enter(List<DoneRun> batch)
    {
        for (var runs = CollectionsMarshal.AsSpan(batch); !runs.IsEmpty;)
        {
            runs = runs[EnterRunsOfOneCell(runs)..];
        }

        Progress = Progress with { Stored = Progress.Stored + batch.Count, Computed = Progress.Computed + batch.Count };
        Progress = Progress with { N = AdvanceDimension(), Elapsed = clock.Elapsed, TimeLeft = Forecast() };
        FarmEventSource.Log.AddRemaining(-batch.Count);
        options.Progress?.Report(Progress);
    }

    public void Dispose()
    {
        FarmEventSource.Log.AddRemaining(-Missing);
        FarmEventSource.Log.StudyEnded(study, Progress.Computed, Missing);
        log.Information(
            "Computed {Computed} runs in {Seconds} s; {Missing} are missing",
            Progress.Computed, clock.Elapsed.TotalSeconds, Missing);
    }

    /// <summary>Takes the leading runs that share a cell, and returns how many they are.</summary>
    private int EnterRunsOfOneCell(ReadOnlySpan<DoneRun> runs)
    {
        var pending = runs[0].Run.Pending;
        var (count, iterations, cpuNs, failures) = (0, 0L, 0L, 0);
        for (; count < runs.Length && runs[count].Run.Pending == pending; count++)
        {
            ref readonly var done = ref runs[count];
            iterations += done.Measurement.Result.Iterations;
            cpuNs += done.Measurement.CpuNs;
            failures += done.Measurement.Result.Status == RunStatus.Converged ? 0 : 1;
            wallSeconds += done.Measurement.WallNs / 1e9;
            if (done.Measurement.Result.Status == RunStatus.Error)
            {
                LogError(done);
            }
        }

        pending.Missing -= count;
        cpuSeconds += cpuNs / 1e9;
        costs.Observe(pending.Cell, count, iterations, cpuNs);
        FarmEventSource.Log.Count(count, iterations, cpuNs, failures);
        return count;
    }

    private void LogError(in DoneRun done)
    {
        var cell = done.Run.Pending.Cell;
        if (loggedErrors.Count < MostErrorsLogged && loggedErrors.Add(done.Measurement.Result.Message))
        {
            log.Warning(
                "{Method} on {Problem} at n = {N} ended in an error, and the study goes on: {Message:l}",
                cell.MethodLabel.Text, cell.ProblemLabel.Text, cell.N, done.Measurement.Result.Message);
        }
    }

    /// <summary>Drops the finished cells at the front, and returns the least dimension that lacks runs.</summary>
    private int AdvanceDimension()
    {
        while (unfinished.TryPeek(out var first) && first.Missing == 0)
        {
            unfinished.Dequeue();
            if (!unfinished.TryPeek(out var next) || next.Cell.N > first.Cell.N)
            {
                log.Information("n = {N} is complete", first.Cell.N);
            }
        }

        return unfinished.TryPeek(out var current) ? current.Cell.N : Progress.N;
    }

    private TimeSpan? Forecast()
    {
        var now = clock.Elapsed;
        if (Missing == 0 || Progress.Computed == 0 || options.Progress is null || now < nextForecast)
        {
            return Missing == 0 ? TimeSpan.Zero : Progress.TimeLeft;
        }

        // Waiting for a core hits short runs at random, which would bend the fitted powers. So it is spread over all runs.
        var slowdown = cpuSeconds > 0 ? wallSeconds / cpuSeconds : 1;
        var inRuns = slowdown * (unfinished.Sum(pending => costs.Predict(pending.Cell) * pending.Missing) ?? 0);
        var workers = Math.Min(options.Threads, Missing);
        var overhead = ((now.TotalSeconds * workers) - wallSeconds) / Progress.Computed;
        nextForecast = now + (unfinished.Count * ForecastRest);
        return Durations.FromSeconds((inRuns + (Missing * Math.Clamp(overhead, 0, MostOverhead.TotalSeconds))) / workers);
    }
}
