namespace OptFarm.Studies;

/// <summary>Walks through a list that stands where one value is expected.</summary>
internal static class Sweep
{
    /// <summary>Joins what each item gives, within the limit.</summary>
    public static List<T> Gather<T>(Node node, Mistakes mistakes, Func<Node, IEnumerable<T>> read)
    {
        var all = new List<T>();
        foreach (var item in node.Leaves)
        {
            all.AddRange(read(item).Take(Limits.Variants + 1));
            RefuseMany(all.Count, item.Place, mistakes);
        }

        return all;
    }

    public static void RefuseMany(long count, Place place, Mistakes mistakes)
    {
        if (count > Limits.Variants)
        {
            throw mistakes.Fatal(
                place, $"the sweeps make more than the limit of {Printable.Count(Limits.Variants, "combination")}");
        }
    }
}
