namespace OptFarm.Farm.Tests;

internal static class Busy
{
    /// <summary>Uses at least so much of the thread's CPU time, however loaded the machine is.</summary>
    public static void Spin(long nanoseconds)
    {
        for (var end = ThreadClock.Now() + nanoseconds; ThreadClock.Now() < end;)
        {
        }
    }
}
