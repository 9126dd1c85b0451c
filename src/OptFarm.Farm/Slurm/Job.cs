using System.Globalization;
using System.Text.RegularExpressions;

namespace OptFarm.Farm;

/// <summary>A job or job array that Slurm has accepted. <paramref name="Cluster"/> is null for the default cluster.</summary>
internal sealed partial record Job(long Id, string? Cluster)
{
    /// <summary>Reads what <c>sbatch --parsable</c> prints. A site's wrapper may print other lines around it.</summary>
    public static Job? Parse(string output)
    {
        if (Parsable().Matches(output) is not [.., var line])
        {
            return null;
        }

        var cluster = line.Groups["cluster"];
        return new Job(long.Parse(line.Groups["id"].Value, CultureInfo.InvariantCulture), cluster.Success ? cluster.Value : null);
    }

    /// <summary>The arguments that send a client to this job's cluster.</summary>
    public string[] ClusterArguments() => Cluster is null ? [] : [$"--clusters={Cluster}"];

    [GeneratedRegex(@"^(?<id>[0-9]{1,18})(;(?<cluster>\S+))?$", RegexOptions.Multiline)]
    private static partial Regex Parsable();
}
