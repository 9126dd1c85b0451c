using System.Text.RegularExpressions;
using OptFarm.Farm;

namespace OptFarm.Reports;

/// <summary>The folder of SVG files beside a report.</summary>
/// <param name="directory">The results directory.</param>
/// <param name="footnote">What every chart says at its foot.</param>
internal sealed partial class ChartFiles(string directory, string footnote)
{
    private const string Folder = "charts";
    private const int LongestName = 80;

    private readonly string folder = Path.Combine(directory, Folder);
    private readonly HashSet<string> written = [];

    /// <summary>Saves a chart under a name that is safe in every file system and URL. The URL is relative.</summary>
    public (Markup Svg, string Url) Save(string name, Figure figure)
    {
        figure.AddNote(footnote);
        var svg = figure.ToSvg();
        var stem = Unsafe().Replace(name.ToLowerInvariant(), "-");
        stem = stem[..Math.Min(stem.Length, LongestName)].Trim('-');
        var file = $"{stem}.svg";
        for (var copy = 2; !written.Add(file); copy++)
        {
            file = $"{stem}-{copy}.svg";
        }

        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(Path.Combine(folder, file), svg.ToString());
        return (svg, $"{Folder}/{file}");
    }

    /// <summary>Deletes the charts that only an earlier report had. A user's own files stay.</summary>
    public void RemoveStale()
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.svg") : [])
        {
            if (Path.GetFileName(path) is var name && !written.Contains(name) && ChartName().IsMatch(name)
                && File.ReadAllText(path).StartsWith(Figure.Signature, StringComparison.Ordinal))
            {
                File.Delete(path);
            }
        }
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex(@"^(scaling|endings|sweeps|profiles|convergence|paths)(-[a-z0-9]+)*\.svg$")]
    private static partial Regex ChartName();
}
