namespace OptFarm.Studies;

/// <summary>One thing that is wrong in a study or a starts file.</summary>
/// <param name="File">The file as the user named it, or the command-line option that held the text.</param>
/// <param name="Line">The line, from 1; 0 where the mistake concerns the whole file.</param>
/// <param name="Column">The column, from 1; 0 where the mistake concerns the whole file.</param>
/// <param name="Cause">What is wrong, and where known how to mend it.</param>
public sealed record Mistake(string File, int Line, int Column, string Cause)
{
    /// <summary>The text around the place, and under it a line with a caret.</summary>
    internal string? Excerpt { get; init; }

    /// <summary>The mistake as <c>file:line:column: cause</c>.</summary>
    public override string ToString() => Printable.Escape(Line == 0 ? $"{File}: {Cause}" : $"{File}:{Line}:{Column}: {Cause}");
}
