namespace OptFarm.Engine;

/// <summary>A way to get the gradient: exactly, or from values of f.</summary>
internal sealed class GradientComponent(
    string name, string help, Func<Settings, Objective, Workspace, Objective> wrap, params Option[] options)
    : Component(ComponentKind.Gradient, name, help, options)
{
    public static readonly GradientComponent Exact = new("exact", "the problem's own gradient", (_, objective, _) => objective);

    public static Objective Wrap(Settings settings, Objective objective, Workspace workspace) =>
        ((GradientComponent)settings.Component).wrap(settings, objective, workspace);

    private readonly Func<Settings, Objective, Workspace, Objective> wrap = wrap;
}
