using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>A mapping's values by key, whatever the keys' letter case, hyphens and underscores.</summary>
internal sealed class Fields(Mapping mapping, Mistakes mistakes)
{
    private readonly List<Entry> entries = Distinct(mapping, Names.Fold, mistakes);

    public Place Place => mapping.Place;

    public IReadOnlyList<Entry> Entries => entries;

    public Node? this[string key] => Find(key)?.Value;

    public Node? this[Option key] => this[key.Name];

    /// <summary>The entries that count: a key that is written twice is a mistake, and a merged one gives way.</summary>
    public static List<Entry> Distinct(Mapping mapping, Func<string, string> fold, Mistakes mistakes)
    {
        var first = new Dictionary<string, Entry>();
        foreach (var entry in mapping.Entries)
        {
            var key = fold(entry.Key.Text);
            if (!first.TryAdd(key, entry) && !entry.IsMerged)
            {
                var earlier = first[key].Key.Place;
                var where = earlier.Source == entry.Key.Place.Source ? $"on line {earlier.Line}" : $"in {earlier.Source.Name}";
                mistakes.Add(entry.Key.Place, $"duplicate key {entry.Key.Description}; it is already set {where}");
            }
        }

        return [.. first.Values];
    }

    /// <summary>Adds a mistake for each key that is not known, with the nearest that is, or else with where it belongs.</summary>
    public void Allow(IEnumerable<Option> keys, string owner, Func<string, string?>? belongs = null)
    {
        string[] known = [.. keys.Select(key => key.Name)];
        foreach (var (key, _, _) in entries.Where(entry => !known.Any(name => Matches(entry, name))))
        {
            var hint = belongs?.Invoke(key.Text) ?? Hints.ForKey(key.Text, known) ?? $"; its keys are {string.Join(", ", known)}";
            mistakes.Add(key.Place, $"unknown key {key.Description} in {owner}{hint}");
        }
    }

    /// <summary>The one of some keys that is given. Each further one is a mistake.</summary>
    public Option? OneOf(params Option[] keys)
    {
        Option[] given = [.. keys.Where(key => this[key] is not null)];
        foreach (var other in given.Skip(1))
        {
            mistakes.Add(Find(other.Name)!.Key.Place, $"'{other.Name}' cannot stand beside '{given[0].Name}'");
        }

        return given.FirstOrDefault();
    }

    private static bool Matches(Entry entry, string key) => Names.Fold(entry.Key.Text) == Names.Fold(key);

    private Entry? Find(string key) => entries.Find(entry => Matches(entry, key));
}
