namespace OptFarm.Cli.Tests;

internal static class Wait
{
    public static void For(string what, Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow + ToolProcess.Patience; !condition(); Thread.Sleep(100))
        {
            Assert.True(DateTime.UtcNow < deadline, $"Waited in vain for {what}.");
        }
    }
}
