using OptFarm.Engine;
using OptFarm.Formulas;

namespace OptFarm.Studies;

/// <summary>
/// Finds, before anything runs, a problem that fails at some n, a wrong gradient, or a method that cannot be used.
/// </summary>
internal sealed class RunCheck(List<Variant> methods, List<Variant> stops, Dictionary<Variant, Place> places, Mistakes mistakes)
{
    private const int CheckedStarts = 3;

    /// <summary>Above this n a plug-in's gradient is checked only if the study has no smaller one, since it takes long.</summary>
    private const int LargestCheckedDimension = 10_000;

    private static readonly Settings UsualStop = StopComponent.Instance.Defaults.Complete();

    // One objection to an entry on a problem is enough, and not one for every n and every point of their sweeps.
    private readonly HashSet<(Place Entry, Place Problem)> refused = [];

    public void Check(ResolvedProblem problem)
    {
        var place = places[problem.Variant];
        foreach (var instance in problem.Instances.TakeWhile(_ => !refused.Contains((place, place))))
        {
            if (Create(instance, place, isSmallest: instance == problem.Instances[0]) is { } created)
            {
                CheckMethods(created, instance.Label, place);
            }
            else
            {
                refused.Add((place, place));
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

    private Problem? Create(Instance instance, Place place, bool isSmallest)
    {
        try
        {
            var problem = instance.Problem;
            var isChecked = instance.Component.IsPlugin && (isSmallest || instance.N <= LargestCheckedDimension);
            if (!isChecked || GradientObjection(instance, problem) is not { } objection)
            {
                return problem;
            }

            mistakes.Add(place, objection);
        }
        catch (FormulaException error)
        {
            mistakes.Add(error, place);
        }
        catch (Exception error) when (instance.Component.IsPlugin && error is not StudyException)
        {
            mistakes.Add(place, $"{instance.Label} threw {error.GetType().Name} at n = {instance.N}: {error.Message}");
        }

        return null;
    }

    private void CheckMethods(Problem problem, Label label, Place place)
    {
        foreach (var method in methods)
        {
            foreach (var stop in stops)
            {
                if (Solver.Objection(problem, method.Settings, stop.Settings) is not { } objection)
                {
                    continue;
                }

                var blamed = Solver.Objection(problem, method.Settings, UsualStop) == objection ? method : stop;
                if (refused.Add((places[blamed], place)))
                {
                    var entry = blamed == stop ? $"the stop {stop.Label}" : method.Label.Text;
                    mistakes.Add(places[blamed], $"{entry} cannot run on {label}: {objection}");
                }
            }
        }
    }
}
