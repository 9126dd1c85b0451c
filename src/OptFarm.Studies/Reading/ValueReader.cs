using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>Reads one number, word or text. Where it is wrong, the mistake is added and the result is null.</summary>
internal static class ValueReader
{
    /// <summary>A double or a string, as <see cref="Settings"/> hold them.</summary>
    public static object? Value(this Mistakes mistakes, Node node, Option option)
    {
        if (node is not Scalar { IsEmpty: false, Text: var text })
        {
            mistakes.Expected(node, option.Name, option.Accepts);
            return null;
        }

        if (option.IsText)
        {
            return text.Trim();
        }

        if (option.Words.FirstOrDefault(word => Names.Fold(word) == Names.Fold(text)) is { } known)
        {
            return known;
        }

        if (option.Numbers is { IsWhole: true } && NumberText.MayGroupThousands(text))
        {
            mistakes.Add(node.Place, $"{node.Description} may be a fraction or count thousands; write the number with no point");
            return null;
        }

        if (NumberText.Parse(text) is { } number && option.Allows(number))
        {
            return number;
        }

        var hint = option.Numbers is null ? null : NumberHint(text);
        mistakes.Expected(node, option.Name, option.Accepts, hint ?? Mistakes.Suggestion(text, option.Words) ?? "");
        return null;
    }

    public static double? Number(this Mistakes mistakes, Node node, Option option) => mistakes.Value(node, option) as double?;

    public static string? Text(this Mistakes mistakes, Node node, Option option) => mistakes.Value(node, option) as string;

    private static string? NumberHint(string text) => text switch
    {
        _ when NumberText.Parse(text) is not null => "",
        _ when NumberText.Parse(text.Replace(",", "", StringComparison.Ordinal)) is not null =>
            "; write a number with a decimal point and no commas, and several as a list with a space after each comma: [0.5, 1]",
        _ when text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } parts
            && parts.All(part => NumberText.Parse(part) is not null) =>
            "; write a number with no spaces, and several as a list: [0.5, 1]",
        _ => null,
    };
}
