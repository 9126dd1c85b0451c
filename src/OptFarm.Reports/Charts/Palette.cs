namespace OptFarm.Reports;

/// <summary>Gives each label a style of its own for the whole report.</summary>
internal sealed class Palette(IEnumerable<string> methods)
{
    private readonly Dictionary<string, SeriesStyle> styles =
        methods.Index().ToDictionary(entry => entry.Item, entry => new SeriesStyle(entry.Index));

    public SeriesStyle this[string label] => styles.TryGetValue(label, out var style) ? style : styles[label] = new(styles.Count);
}
