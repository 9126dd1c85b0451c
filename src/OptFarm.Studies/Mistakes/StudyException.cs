namespace OptFarm.Studies;

/// <summary>A study that cannot run as it is written. The message shows every mistake with its place.</summary>
public sealed class StudyException : Exception
{
    internal StudyException(params IReadOnlyList<Mistake> mistakes)
        : base(string.Join('\n', mistakes.Select(mistake => $"{mistake}\n{mistake.Excerpt}".TrimEnd('\n')))) =>
        Mistakes = mistakes;

    /// <summary>The mistakes, in the order of the file.</summary>
    public IReadOnlyList<Mistake> Mistakes { get; }
}
