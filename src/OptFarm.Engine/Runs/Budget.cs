using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace OptFarm.Engine;

/// <summary>
/// A run's counts and limits. It is asked before every evaluation, so a limit holds to the call, and a run can be stopped in
/// the middle of a line search.
/// </summary>
internal sealed class Budget(long mostValues, double? mostSeconds, int dimension)
{
    private const int LongestStride = 64;

    private CancellationToken cancellation;
    private long startedAt;
    private long clockReadAt;
    private int stride;
    private int untilClock;
    private long refusals;

    public long Values { get; private set; }

    public long Gradients { get; private set; }

    public long HessianVectors { get; private set; }

    /// <summary>Whether a call of f was refused. <see cref="Status"/> then says why.</summary>
    public bool IsSpent => refusals > 0;

    public RunStatus Status { get; private set; }

    public void Begin(CancellationToken token)
    {
        cancellation = token;
        Values = Gradients = HessianVectors = refusals = 0;
        stride = untilClock = 1;
        Status = RunStatus.EvaluationLimit;
        startedAt = clockReadAt = mostSeconds is null ? 0 : Stopwatch.GetTimestamp();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeValue()
    {
        Watch();
        if (Values >= mostValues || IsSpent)
        {
            Refuse();
            return false;
        }

        Values++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeValueAndGradient()
    {
        if (!TakeValue())
        {
            return false;
        }

        Gradients++;
        return true;
    }

    /// <summary>
    /// <see cref="TakeValueAndGradient"/> where it has nothing to decide, else false. It makes no call, so the arguments of a
    /// trial stay in their registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeQuickly()
    {
        if (mostSeconds is not null || Values >= mostValues || cancellation.IsCancellationRequested)
        {
            return false;
        }

        Values++;
        Gradients++;
        return true;
    }

    public void TakeGradient() => Gradients++;

    public void TakeHessianVector()
    {
        Watch();
        HessianVectors++;
    }

    /// <summary>Counts a call of f that was set aside from the limit beforehand.</summary>
    public void TakeReservedValue() => Values++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch()
    {
        cancellation.ThrowIfCancellationRequested();
        if (mostSeconds is not null && --untilClock == 0)
        {
            ReadClock();
        }
    }

    /// <summary>The clock costs as much as a small objective, so it is read less often while calls are quick.</summary>
    private void ReadClock()
    {
        var now = Stopwatch.GetTimestamp();
        stride = now - clockReadAt < Stopwatch.Frequency / 10_000 ? Math.Min(2 * stride, LongestStride) : 1;
        (untilClock, clockReadAt) = (stride, now);
        if (!IsSpent && Values > 0 && now - startedAt >= mostSeconds * Stopwatch.Frequency)
        {
            Status = RunStatus.TimeLimit;
            Refuse();
        }
    }

    private void Refuse()
    {
        // The built-in rules give up after a few refusals. A user's may go on shrinking its step for ever.
        if (++refusals > 100_000 + (8L * dimension))
        {
            throw new IgnoredException();
        }
    }

    /// <summary>Ends a run whose method takes no notice of refused calls.</summary>
    internal sealed class IgnoredException : Exception;
}
