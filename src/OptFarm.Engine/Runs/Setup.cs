namespace OptFarm.Engine;

/// <summary>What a direction or a step rule is built for.</summary>
internal sealed record Setup(Workspace Workspace, Problem Problem);
