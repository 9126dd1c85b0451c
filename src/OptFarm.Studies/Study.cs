namespace OptFarm.Studies;

/// <summary>A study file that has been read and checked: problems, methods and stops, and the runs that they make.</summary>
public sealed class Study
{
    internal Study(string name, long seed, Plan plan)
    {
        Name = name;
        Seed = seed;
        Plan = plan;
    }

    /// <summary>The study's name, which is safe as the name of a directory on every platform.</summary>
    public string Name { get; }

    internal long Seed { get; }

    internal Plan Plan { get; }
}
