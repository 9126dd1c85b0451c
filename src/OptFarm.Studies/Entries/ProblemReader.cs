using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>One point of a problem's sweep, before it is given its dimensions.</summary>
/// <param name="Draft">The settings and the label.</param>
/// <param name="Definition">The texts of a typed problem.</param>
/// <param name="Dimensions">The problem's own dimensions, where it has them.</param>
/// <param name="Starts">The problem's own starts, where it has them.</param>
internal sealed record ProblemDraft(Draft Draft, FormulaDefinition? Definition, DimensionList? Dimensions, StartRule? Starts);

/// <summary>Reads the entries under <c>problems</c>: names, tags and formulas.</summary>
internal sealed class ProblemReader(EntryReader entries, StartsReader starts, Mistakes mistakes)
{
    public List<ProblemDraft> Read(Node node) => Sweep.Gather(node, mistakes, item =>
        entries.Open(item, Keys.Problems.Name, ComponentKind.Problem) is { } fields ? Read(fields) : []);

    private IEnumerable<ProblemDraft> Read(Fields fields)
    {
        var ownDimensions = fields[Keys.Dimensions] is { } dimensions ? DimensionList.Read(dimensions, mistakes) : null;
        var ownStarts = fields[Keys.Starts] is { } points ? starts.Read(points) : null;
        if (fields[Keys.Formula] is null)
        {
            return entries.Heads.Read(fields, ComponentKind.Problem)
                .SelectMany(head => entries.Expand(head, fields, [.. Keys.OfProblem, Keys.Tag]))
                .Select(draft => new ProblemDraft(draft, null, ownDimensions, ownStarts));
        }

        var typed = new FormulaReader(fields, mistakes);
        return entries.Heads.Each(fields, Keys.Formula, typed.Read)
            .SelectMany(head => entries.Expand(head, fields, typed.ValueOf))
            .Select(draft => new ProblemDraft(draft, typed.DefinitionOf(draft.Settings.Component), ownDimensions, ownStarts));
    }
}
