using System.CommandLine;
using OptFarm.Engine;
using OptFarm.Studies;

namespace OptFarm.Cli;

internal static class ListCommand
{
    private const int Width = 100;

    private static readonly (string Name, ComponentKind[] Kinds)[] Topics =
    [
        ("methods", [ComponentKind.Direction, ComponentKind.Beta, ComponentKind.Gradient, ComponentKind.Penalty]),
        ("steps", [ComponentKind.Step]),
        ("stop", [ComponentKind.Stop]),
        ("problems", [ComponentKind.Problem]),
    ];

    public static Command Create()
    {
        var topic = new Argument<string?>("topic") { Description = "By default all.", Arity = ArgumentArity.ZeroOrOne };
        topic.AcceptOnlyFromAmong([.. Topics.Select(known => known.Name)]);
        var command = new Command("list", "Show all names, with their options and defaults.") { topic, PluginOption.Instance };
        command.SetAction(parsed =>
        {
            var registry = Plugins.Registry(Plugins.Load(PluginOption.Paths(parsed)));
            var asked = Topics.Where(known => (parsed.GetValue(topic) ?? known.Name) == known.Name);
            foreach (var kind in asked.SelectMany(known => known.Kinds))
            {
                Print(Reference.Of(registry, kind));
            }
        });
        return command;
    }

    private static void Print(Reference reference)
    {
        Console.WriteLine($"{reference.Title.ToUpperInvariant()}\n");
        foreach (var (component, facts, options) in reference.Components)
        {
            Wrap(0, facts.Count == 0 ? component.Name : $"{component.Name}  ({string.Join("; ", facts)})");
            Wrap(2, component.Help);
            Print(options);
        }

        if (reference.Common.Count > 0)
        {
            Console.Write(reference.Components.Count > 0 ? "Each of these also takes:\n" : "");
            Print(reference.Common);
        }
    }

    private static void Print(IEnumerable<OptionReference> options)
    {
        foreach (var option in options)
        {
            var setting = $"{option.Name}: {option.Default}";
            Wrap(34, $"{option.Help} [{option.Accepts}]", lead: $"    {setting}");
        }

        Console.WriteLine();
    }

    /// <summary>Prints text in a column that starts at an indent, with a lead to the left of its first line.</summary>
    private static void Wrap(int indent, string text, string lead = "")
    {
        var line = lead.Length > 0 ? (lead + " ").PadRight(indent) : new string(' ', indent);
        foreach (var word in Printable.Escape(text).Split(' '))
        {
            if (line.Length + word.Length > Width && line.Length > indent)
            {
                Console.WriteLine(line.TrimEnd());
                line = new(' ', indent);
            }

            line += word + " ";
        }

        Console.WriteLine(line.TrimEnd());
    }
}
