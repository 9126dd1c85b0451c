using OptFarm.Engine;

namespace OptFarm.Studies;

/// <summary>A problem at one dimension, with its starts. Every method and stop of the study runs on it.</summary>
internal sealed class Instance(Variant variant, ProblemContext context, Starts starts)
{
    private readonly Lock gate = new();
    private readonly WeakReference<Problem?> withTables = new(null);
    private Problem? withoutTables;

    public Label Label => variant.Label;

    public Place Place => variant.Place;

    public Settings Settings => variant.Settings;

    public ProblemComponent Component => (ProblemComponent)Settings.Component;

    /// <summary>n, the seed, and the range of random starts (the default range where starts are listed).</summary>
    public ProblemContext Context => context;

    public int N => context.Dimension;

    public Starts Starts => starts;

    public string Identity => field ??= Component.Identity(Settings, context);

    /// <summary>The one problem that all cells share. One with large tables lives only as long as a caller holds it.</summary>
    public Problem Problem
    {
        get
        {
            lock (gate)
            {
                if (withoutTables is not null)
                {
                    return withoutTables;
                }

                if (!withTables.TryGetTarget(out var problem))
                {
                    problem = Component.Create(Settings, context);
                    withTables.SetTarget(problem);
                    withoutTables = problem.SharedBytes == 0 ? problem : null;
                }

                return problem;
            }
        }
    }
}
