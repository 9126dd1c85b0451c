using OptFarm.Engine;

namespace OptFarm.Farm;

/// <summary>A run that two directories hold with different outcomes, which a deterministic run cannot have.</summary>
internal sealed record Disagreement(RunRow Kept, string KeptFrom, RunRow Other, string OtherFrom)
{
    /// <summary>Timings are no part of an outcome, and where a time limit cuts a run depends on the machine.</summary>
    public static bool IsBetween(in RunResult one, in RunResult other) =>
        one != other && one.Status != RunStatus.TimeLimit && other.Status != RunStatus.TimeLimit;
}
