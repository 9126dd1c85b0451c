using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>Makes each problem at each of its dimensions, to find one that fails at some n or has a wrong gradient.</summary>
internal sealed class ProblemCheck(Mistakes mistakes)
{
    private const int CheckedStarts = 3;

    /// <summary>Above this n a plug-in's gradient is checked only if the study has no smaller one, since it takes long.</summary>
    private const int LargestCheckedDimension = 10_000;

    // One objection to an entry is enough, and not one for every n and every point of its sweep.
    private readonly HashSet<Place> refused = [];

    /// <summary>The instances that pass.</summary>
    public IEnumerable<Instance> Sound(ResolvedProblem problem)
    {
        foreach (var instance in problem.Instances.TakeWhile(_ => !refused.Contains(problem.Variant.Place)))
        {
            if (Passes(instance, isSmallest: instance == problem.Instances[0]))
            {
                yield return instance;
            }
            else
            {
                refused.Add(instance.Place);
            }
        }
    }

    private static string? GradientObjection(Instance instance, Problem problem)
    {
        var x = new double[instance.N];
        for (var start = 0; start < Math.Min(CheckedStarts, instance.Starts.Count); start++)
        {
            instance.Starts.Write(start, x);
            if (GradientCheck.Objection(problem, x) is { } objection)
            {
                return $"{instance.Label} cannot run from start {start + 1}: {objection}";
            }
        }

        return null;
    }

    private bool Passes(Instance instance, bool isSmallest)
    {
        try
        {
            var problem = instance.Problem;
            var isChecked = instance.Component.IsPlugin && (isSmallest || instance.N <= LargestCheckedDimension);
            if (!isChecked || GradientObjection(instance, problem) is not { } objection)
            {
                return true;
            }

            mistakes.Add(instance.Place, objection);
        }
        catch (FormulaException error)
        {
            mistakes.Add(error, instance.Place);
        }
        catch (Exception error) when (instance.Component.IsPlugin && error is not StudyException)
        {
            mistakes.Add(instance.Place, $"{instance.Label} threw {error.GetType().Name} at n = {instance.N}: {error.Message}");
        }

        return false;
    }
}
