namespace OptFarm.Studies;

/// <summary>The value that a swept option has at one point of its sweep.</summary>
/// <param name="Path">The option's keys from the entry down, such as <c>step.relaxation</c>.</param>
/// <param name="Text">The value as labels show it.</param>
/// <param name="Number">The value, where it is a number.</param>
internal readonly record struct SweptValue(string Path, string Text, double? Number)
{
    public string Key => Path[(Path.LastIndexOf('.') + 1)..];
}

/// <summary>What results call a problem, method or stop. It is the user's text, and takes no part in a run's id.</summary>
/// <param name="Text">The label in full, unique in its kind: <c>ellipsoid(shift=random, condition=100)</c>.</param>
/// <param name="Family">The label without the swept values, which the points of one sweep share.</param>
/// <param name="Swept">The swept values, in the order in which the options are declared.</param>
internal sealed record Label(string Text, string Family, IReadOnlyList<SweptValue> Swept)
{
    /// <summary>Appends the swept values, each under its last key, or under its path where two share that key.</summary>
    public static Label Of(string family, IReadOnlyList<SweptValue> swept)
    {
        if (swept.Count == 0)
        {
            return new(family, family, swept);
        }

        var values = swept.Select(
            value => $"{(swept.Count(other => other.Key == value.Key) > 1 ? value.Path : value.Key)}={value.Text}");

        // A family that ends in options takes the values into the same brackets. A formula's sum(i = 1..n, …) is no option.
        var endsInOptions = family.EndsWith(')') && family.Contains('=', StringComparison.Ordinal)
            && !family.Contains("..", StringComparison.Ordinal);
        return new($"{(endsInOptions ? family[..^1] + ", " : family + "(")}{string.Join(", ", values)})", family, swept);
    }

    public override string ToString() => Text;
}
