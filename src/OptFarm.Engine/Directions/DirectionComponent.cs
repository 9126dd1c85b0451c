namespace OptFarm.Engine;

/// <summary>
/// A named direction. Its settings are a whole method: after its own options come the step rule, the gradient scheme and the
/// penalty method.
/// </summary>
internal sealed class DirectionComponent : Component
{
    public static readonly Option Gradient = new("gradient", "how the gradient is found")
    {
        Nested = ComponentKind.Gradient,
        Default = GradientComponent.Exact.Name,
    };

    public static readonly Option Penalty = new("penalty", "how constraints are met, where the problem has any")
    {
        Nested = ComponentKind.Penalty,
        Default = ExteriorPenalty.Component.Name,
    };

    private readonly Func<Settings, Setup, Direction> create;
    private readonly StepComponent defaultStep;

    public DirectionComponent(
        string name, string help, StepComponent defaultStep, Func<Settings, Setup, Direction> create, params Option[] options)
        : this(
            name,
            help,
            new Option("step", "the step rule") { Nested = ComponentKind.Step, Default = defaultStep.Name },
            options,
            defaultStep,
            create)
    {
    }

    private DirectionComponent(
        string name,
        string help,
        Option step,
        Option[] options,
        StepComponent defaultStep,
        Func<Settings, Setup, Direction> create)
        : base(ComponentKind.Direction, name, help, [.. options, step, Gradient, Penalty])
    {
        Step = step;
        this.defaultStep = defaultStep;
        this.create = create;
    }

    /// <summary>The option <c>step</c>. Each direction has its own, since each has its own default.</summary>
    public Option Step { get; }

    /// <summary>
    /// The default c2 of the Wolfe search. Methods that rest on conjugacy need a more exact search than others.
    /// </summary>
    public Func<Settings, double> Curvature { get; init; } = _ => 0.9;

    /// <summary>Why the direction cannot run on a problem, or null.</summary>
    public Func<Settings, Problem, string?> FindObjection { get; init; } = (_, _) => null;

    /// <summary>Why a completed method cannot run on a problem, or null.</summary>
    public static string? Objection(Settings method, Problem problem)
    {
        // A penalty changes the curvature, so what is known of f's does not hold for the function minimized.
        if (problem.Constraints.Count > 0)
        {
            problem = problem with { Lipschitz = null, StrongConvexity = null };
        }

        if (method.Nested(Penalty).Component == BarrierPenalty.Component && problem.Constraints.Any(c => c.IsEquality))
        {
            return "a barrier cannot keep an equality constraint; use penalty: exterior";
        }

        var direction = (DirectionComponent)method.Component;
        var step = method.Nested(direction.Step);
        return direction.FindObjection(method, problem) ?? ((StepComponent)step.Component).FindObjection(step, problem);
    }

    /// <summary>Builds a completed method.</summary>
    public static (Direction Direction, StepRule Step) Create(Settings method, Setup setup)
    {
        var direction = (DirectionComponent)method.Component;
        return (direction.create(method, setup), StepComponent.Create(method.Nested(direction.Step), setup));
    }

    public override Settings Complete(Settings settings)
    {
        settings = CompleteOwn(settings)
            .WithDefault(Step, defaultStep.Defaults)
            .WithDefault(Gradient, GradientComponent.Exact.Defaults)
            .WithDefault(Penalty, ExteriorPenalty.Component.Defaults);
        var step = settings.Nested(Step);
        return step.Component == Wolfe.Component
            ? settings.With(Step, step.WithDefault(Wolfe.C2, Curvature(settings)))
            : settings;
    }
}
