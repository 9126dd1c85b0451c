namespace OptFarm.Engine;

/// <summary>
/// Chooses where a method goes next. One instance serves many runs on one thread: take vectors from the workspace in the
/// constructor, allocate nothing afterwards, and keep no state that <see cref="Reset"/> leaves behind.
/// </summary>
/// <remarks>A direction need not lead downhill or be finite: the driver then resets it and goes along −g.</remarks>
public abstract class Direction
{
    /// <summary>Whether the last direction is scaled like Newton's, so that a line search should try α = 1 first.</summary>
    public virtual bool HasUnitStep => false;

    /// <summary>
    /// Whether α = 1 becomes right only as the run goes on, and is until then an upper limit for the first trial.
    /// </summary>
    internal virtual bool TendsToUnitStep => false;

    /// <summary>Whether α changes little from step to step, so that the last one is the best first trial.</summary>
    internal virtual bool KeepsStep => false;

    /// <summary>Whether going uphill is part of the method, so that a rule which never looks at f must not restart it.</summary>
    internal virtual bool HasMomentum => false;

    /// <summary>The constant step that the method's theory prescribes, where that is not 1/L.</summary>
    internal virtual double? ConstantStep => null;

    /// <summary>Forgets the past: before each run, and when the driver replaces a direction by −g.</summary>
    public virtual void Reset()
    {
    }

    /// <summary>
    /// Writes the first direction to <see cref="Iterate.D"/>. The default is −g. There is no previous point yet.
    /// </summary>
    public virtual void First(Iterate iterate) => iterate.SetSteepest();

    /// <summary>Writes the next direction over <see cref="Iterate.D"/>, which holds that of the step just taken.</summary>
    public abstract void Next(Iterate iterate);

    /// <summary>Clears the vanished coordinates of any momentum that is kept apart from d, which would bring them back.</summary>
    internal virtual void ClearVanished(Iterate iterate)
    {
    }
}
