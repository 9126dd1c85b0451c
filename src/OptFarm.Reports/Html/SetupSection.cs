using System.Globalization;
using OptFarm.Farm;

namespace OptFarm.Reports;

/// <summary>The machines and the resolved study: what a reader needs to repeat it.</summary>
internal static class SetupSection
{
    private const int MostStudyCharacters = 100_000;

    public static Section Of(ResultStore store, Tally tally)
    {
        var section = new Section(
            "setup", "Study and machine", "To repeat the study, save its text as study.yaml and type optfarm run study.yaml.");

        // The hosts of a cluster are alike but for their names.
        List<string[]> machines = [.. tally.Sessions.GroupBy(entry => entry.Session.Machine with { Host = "" }, Describe)];
        if (machines.Count > 0)
        {
            string[] headers = ["runs", "CPU", "vector bits", "threads", "system", "program", "clock", "begun (UTC)"];
            section.Add(HtmlTable.Of("Where the runs were made", "rlrrlllp", headers, machines));
        }

        var yaml = store.Study.Yaml;
        var lines = yaml[..Math.Min(yaml.Length, MostStudyCharacters)].TrimEnd().Split('\n');
        section.Add($"<pre>{lines.Select(line => Markup.Of($"{line}\n"))}</pre>\n");
        if (yaml.Length > MostStudyCharacters)
        {
            section.AddNote("The text is cut short here. All of it is in resolved-study.yaml, beside this report.");
        }

        return section;
    }

    private static string[] Describe(Machine machine, IEnumerable<(Session Session, long Runs)> sessions) =>
    [
        Display.Count(sessions.Sum(entry => entry.Runs)),
        $"{machine.Cpu}, {Display.Count(machine.Cores, "core")}",
        $"{machine.VectorBits}",
        Display.List(sessions.Select(entry => $"{entry.Session.Threads}").Distinct()),
        machine.System,
        $"OptFarm {machine.Version}, {machine.Runtime}",
        machine.Clock,
        sessions.First().Session.Started.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
    ];
}
