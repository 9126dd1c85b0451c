using OptFarm.Studies;

namespace OptFarm.Farm;

/// <summary>
/// The system refused a worker its memory. That depends on the machine and the moment, so it is no run's result: an error row
/// would stay when the study is resumed with more.
/// </summary>
internal sealed class WorkerMemoryException(Cell cell, OutOfMemoryException cause) : OutOfMemoryException(
    $"out of memory for '{cell.MethodLabel}' on '{cell.ProblemLabel}' at n = {cell.N}. Finished runs are kept. " +
    "Go on with more memory or fewer threads.",
    cause);
