namespace OptFarm.Reports;

/// <summary>Holm's step-down correction for a family of tests.</summary>
internal static class Holm
{
    /// <summary>
    /// The k-th smallest p-value times (family size − k + 1), made monotone. Tests of the family that are not given
    /// count as p = 1, so that the results are then upper bounds.
    /// </summary>
    public static double[] Adjust(IReadOnlyList<double> pValues, long familySize)
    {
        var adjusted = new double[pValues.Count];
        var largest = 0.0;
        foreach (var (k, test) in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]).Index())
        {
            adjusted[test] = largest = Math.Max(largest, Math.Min(1, (familySize - k) * pValues[test]));
        }

        return adjusted;
    }
}
