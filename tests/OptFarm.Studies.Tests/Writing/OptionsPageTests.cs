using OptFarm.Engine;

namespace OptFarm.Studies.Tests;

public class OptionsPageTests
{
    private const string UpdateVariable = "OPTFARM_UPDATE_DOCS";

    [Fact]
    public void The_options_page_is_what_the_declarations_give()
    {
        var path = Path.Combine(Sample.Root, "docs", "options.md");
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, Page());
        }

        Assert.True(
            Page() == File.ReadAllText(path), $"docs/options.md is stale. Run this test with {UpdateVariable}=1 to write it.");
    }

    private static string Page()
    {
        var page = $"""
            <!-- Written from the declarations in the code by: {UpdateVariable}=1 dotnet test tests/OptFarm.Studies.Tests -->

            # Options

            Every name that a [study file](study-file.md) can use, with its options. `optfarm list` prints the same.
            Any option can be swept. [Methods](methods.md) gives the formulas, and [Problems](problems.md) the catalog;
            only problems with options of their own stand here.

            """;
        var registry = Plugins.Registry();
        foreach (var kind in Enum.GetValues<ComponentKind>().OrderBy(kind => kind == ComponentKind.Problem))
        {
            var reference = Reference.Of(registry, kind);
            page += $"\n## {reference.Title}\n";
            page += reference is { Common.Count: > 0, Components.Count: > 0 } ? "\nEach of these also takes:\n" : "";
            page += Table(reference.Common);
            var shown = reference.Components.Where(item => kind != ComponentKind.Problem || item.Options.Count > 0);
            foreach (var (component, facts, options) in shown)
            {
                var notes = facts.Count > 0 ? $" ({string.Join("; ", facts)})" : "";
                page += $"\n### `{component.Name}`\n\n{Escape(component.Help + notes)}\n{Table(options)}";
            }
        }

        return page;
    }

    private static string Table(IReadOnlyList<OptionReference> options) => options.Count == 0
        ? ""
        : "\n| Option | Default | Values | Meaning |\n|---|---|---|---|\n" + string.Concat(options.Select(option =>
            $"| `{option.Name}` | {Code(option.Default)} | {Escape(option.Accepts)} | {Escape(option.Help)} |\n"));

    private static string Code(string text) => text == "" ? "" : $"`{text}`";

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => letter is '|' or '*' or '_' ? $"\\{letter}" : $"{letter}"));
}
