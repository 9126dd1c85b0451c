using System.CommandLine;
using OptFarm.Engine;
using OptFarm.Farm;

namespace OptFarm.Cli;

/// <summary><c>optfarm status</c>: how far the study in a directory has come.</summary>
internal static class StatusCommand
{
    private static readonly Argument<string> Directory = new("DIR") { Description = "The results directory." };

    public static Command Create()
    {
        var command = new Command("status", "Show how far a study has come, also while it runs or after it was killed.") { Directory };
        command.SetAction(parsed =>
        {
            using var store = ResultStore.Open(parsed.GetRequiredValue(Directory));
            foreach (var line in ShardStatus.Describe(store, Describe(store)))
            {
                Console.Out.WriteLine(TerminalText.Plain(line));
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<string> Describe(ResultStore store)
    {
        var census = Census.Of(store);
        var state = census.Stored == census.Planned ? "complete" : store.IsRunning ? "running" : "partial, not running";
        var shard = store.Study.Shard is { } part ? $" (shard {part})" : "";
        yield return $"{store.Study.Name}{shard}: {census.Stored} of {census.Planned} runs stored ({100 * census.Stored / Math.Max(1, census.Planned)}%), {state}";
        if (census.Stored > 0)
        {
            yield return string.Join(", ", census.Statuses.Select(pair => $"{pair.Runs} {pair.Status.Name()}"));
        }

        yield return "";
        yield return $"{"n",9} {"stored",12} {"planned",12} {"CPU time",14}";
        foreach (var (n, stored, planned, cpu) in census.Dimensions)
        {
            yield return $"{n,9} {stored,12} {planned,12} {(stored > 0 ? Durations.Format(cpu) : ""),14}".TrimEnd();
        }

        foreach (var (position, (first, runs)) in census.Errors.Index())
        {
            if (position == 0)
            {
                yield return "";
            }

            yield return $"error in {runs} runs, such as '{first.Method}' on '{first.Problem}' at n = {first.N}: {first.Result.Message}";
        }

        foreach (var (position, machine) in store.Sessions.GroupBy(session => session.Machine.Summary).Index())
        {
            if (position == 0)
            {
                yield return "";
            }

            var latest = machine.MaxBy(session => session.Started)!;
            yield return $"{machine.Key}, last started {latest.Started.ToLocalTime():yyyy-MM-dd HH:mm} on {latest.Machine.Host}";
        }
    }
}
