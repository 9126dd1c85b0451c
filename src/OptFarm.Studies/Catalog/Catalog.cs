using System.Text.Json;
using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>The problems and the beta that are defined by formulas.</summary>
internal static class Catalog
{
    /// <summary>Every registry shares them, so a formula is compiled once in a process.</summary>
    public static IReadOnlyList<ProblemComponent> Problems { get; } = [.. Read("small.jsonc"), .. Read("scalable.jsonc")];

    public static void AddTo(Registry registry)
    {
        foreach (var problem in Problems)
        {
            registry.Add(problem);
        }

        registry.Add(BetaFormula.Component);
    }

    private static List<ProblemComponent> Read(string resource)
    {
        using var stream = typeof(Catalog).Assembly.GetManifestResourceStream(resource)!;
        using var document = JsonDocument.Parse(stream, new() { CommentHandling = JsonCommentHandling.Skip });
        List<ProblemComponent> problems = [];
        foreach (var entry in document.RootElement.EnumerateArray())
        {
            problems.Add(new CatalogEntry(entry).Component);
        }

        return problems;
    }
}
