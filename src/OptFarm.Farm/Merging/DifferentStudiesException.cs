namespace OptFarm.Farm;

/// <summary>Two directories that were to be merged do not plan the same runs.</summary>
internal sealed class DifferentStudiesException(string message) : Exception(message);
