namespace OptFarm.Studies;

/// <summary>The value that a swept option has at one point of its sweep.</summary>
/// <param name="Path">The option's keys from the entry down, such as <c>step.relaxation</c>.</param>
/// <param name="Text">The value as labels show it.</param>
/// <param name="Number">The value, where it is a number.</param>
internal readonly record struct SweptValue(string Path, string Text, double? Number);

/// <summary>What results call a problem, method or stop. It is the user's text, and takes no part in a run's id.</summary>
/// <param name="Text">The label in full, which no other entry of its kind has: <c>ellipsoid(shift=random, condition=100)</c>.</param>
/// <param name="Family">The label without the swept values, which the points of one sweep share.</param>
/// <param name="Swept">The swept values, in the order of the file.</param>
internal sealed record Label(string Text, string Family, IReadOnlyList<SweptValue> Swept)
{
    public override string ToString() => Text;
}
