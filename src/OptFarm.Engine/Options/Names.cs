using System.Text;

namespace OptFarm.Engine;

/// <summary>How names are compared.</summary>
internal static class Names
{
    /// <summary>
    /// The name without what people vary: case, hyphens and dashes, underscores, spaces, and the accent of Ribière.
    /// </summary>
    public static string Fold(string name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (var letter in name.ToLowerInvariant())
        {
            if (letter is not ('-' or '_' or '−' or (>= '\u2010' and <= '\u2015')) && !char.IsWhiteSpace(letter))
            {
                folded.Append(letter is 'è' or 'é' ? 'e' : letter);
            }
        }

        return folded.ToString();
    }
}
