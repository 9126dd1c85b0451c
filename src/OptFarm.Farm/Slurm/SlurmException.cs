namespace OptFarm.Farm;

/// <summary>A Slurm command is missing or has failed, or the queue forbids what was asked.</summary>
internal sealed class SlurmException(string message) : Exception(message);
