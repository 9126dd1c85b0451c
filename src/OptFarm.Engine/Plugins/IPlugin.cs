namespace OptFarm.Engine;

/// <summary>
/// A user's directions, step rules and problems. <c>optfarm --plugin</c> creates each public class of an assembly that implements
/// this; a program passes an instance when it loads a study.
/// </summary>
public interface IPlugin
{
    /// <summary>Adds what the plug-in offers, under the names by which a study refers to it.</summary>
    void Register(Registry registry);
}
