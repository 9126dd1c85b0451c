namespace OptFarm.Engine;

/// <summary>What a step rule asks of a direction, and what its answer means.</summary>
internal enum StepKind
{
    /// <summary>It needs a direction that leads downhill.</summary>
    Descends,

    /// <summary>It never looks at f.</summary>
    Blind,

    /// <summary>It minimizes f over α ≥ 0, so that finding no step means that 0 is the best one.</summary>
    Minimizes,

    /// <summary>It minimizes f along the whole line, and takes a negative step where the direction leads uphill.</summary>
    MinimizesBothWays,
}

/// <summary>
/// Chooses how far a method goes along its direction. One instance serves many runs on one thread: allocate nothing, and keep no
/// state that <see cref="Reset"/> leaves behind.
/// </summary>
public abstract class StepRule
{
    internal virtual StepKind Kind => StepKind.Descends;

    /// <summary>Forgets the past: before each run, and before the one retry along −g that follows a failure.</summary>
    public virtual void Reset()
    {
    }

    /// <summary>Returns the step α, or 0 where it finds none. The step need not be one that was tried.</summary>
    public abstract double Find(Line line);

    /// <summary>Called after each step, for a rule that learns from s and y.</summary>
    public virtual void Accepted(Iterate iterate)
    {
    }

    /// <summary>Gives a random rule the start of the solve, from which it seeds its stream.</summary>
    internal virtual void Seed(WorkVector start)
    {
    }
}

/// <summary>A named step rule.</summary>
internal sealed class StepComponent(string name, string help, Func<Settings, Setup, StepRule> create, params Option[] options)
    : Component(ComponentKind.Step, name, help, options)
{
    private readonly Func<Settings, Setup, StepRule> create = create;

    /// <summary>Why the rule cannot run on a problem, or null.</summary>
    public Func<Settings, Problem, string?> FindObjection { get; init; } = (_, _) => null;

    public static StepRule Create(Settings settings, Setup setup) => ((StepComponent)settings.Component).create(settings, setup);
}
