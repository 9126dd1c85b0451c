namespace OptFarm.Reports;

/// <summary>
/// A part of the report, with an item for each problem or sweep. The first items are open and the others folded. Once the
/// section has reached its size, charts are only linked and tables left out, which bounds the size of the page.
/// </summary>
internal sealed class Section(string id, string title, string introduction)
{
    private const int OpenItems = 5;
    private const int MostCharacters = 900_000;

    /// <summary>The first chart of an item shows the best methods, and at most this many more hold the others.</summary>
    private const int MostLinkedCharts = 7;

    private readonly Markup body = new();
    private int items;
    private int omitted;

    public string Id => id;

    public string Title => title;

    public bool IsEmpty => body.Length == 0;

    private bool IsFull => body.Length > MostCharacters;

    public static Markup Folded(string name, Markup content) => $"<details><summary>{name}</summary>{content}</details>\n";

    public void Add(Markup markup) => body.Add(markup);

    public void AddNote(string text) => body.Add(Note(text));

    public void AddItem(string name, Func<Markup> content)
    {
        if (IsFull)
        {
            omitted++;
        }
        else
        {
            body.Add(items++ < OpenItems ? content() : Folded(name, content()));
        }
    }

    /// <summary>Shows the first figure, links the others, and saves all.</summary>
    public void AddFigures(string name, IEnumerable<Figure?> figures, ChartFiles files)
    {
        var charts = figures
            .OfType<Figure>()
            .Take(1 + MostLinkedCharts)
            .Select(figure => files.Save($"{id} {name}", figure))
            .ToList();
        if (charts.Count == 0)
        {
            return;
        }

        var others = charts.Skip(1).Select((chart, i) => Markup.Of($"<a href=\"{chart.Url}\">part {i + 2}</a> · "));
        var lead = charts.Count > 1 ? "More in " : "";
        Markup links = $"{lead}{others}<a href=\"{charts[0].Url}\">SVG</a>";
        if (IsFull)
        {
            body.Add($"<p class=\"linked\">{name}: {links}</p>\n");
        }
        else
        {
            AddItem(name, () => $"<figure>{charts[0].Svg}<figcaption>{links}</figcaption></figure>\n");
        }
    }

    public Markup ToHtml()
    {
        var rest = omitted > 0 ? Note($"{Display.Count(omitted, "more table")} would not fit; use optfarm export.") : null;
        return $"<section id=\"{id}\"><h2>{title}</h2>\n<p>{introduction}</p>\n{body}{rest}</section>\n";
    }

    private static Markup Note(string text) => $"<p class=\"note\">{text}</p>\n";
}
