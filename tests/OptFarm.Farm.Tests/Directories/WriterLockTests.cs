namespace OptFarm.Farm.Tests;

public sealed class WriterLockTests : IDisposable
{
    private readonly Scratch scratch = new();

    public WriterLockTests() => Directory.CreateDirectory(scratch.Results);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_second_writer_is_refused_until_the_first_is_done()
    {
        using (Acquire())
        {
            Assert.True(WriterLock.IsHeld(scratch.Files));
            Assert.Contains($"process {Environment.ProcessId} on", Assert.Throws<StoreException>(Acquire).Message);
        }

        Assert.False(WriterLock.IsHeld(scratch.Files));
        Acquire().Dispose();
    }

    [Fact]
    public async Task A_writer_on_another_host_is_seen_by_its_heartbeat_where_locks_do_not_reach()
    {
        File.WriteAllText(scratch.Files.Heartbeat, "node7 42 0\n");
        var second = Task.Factory.StartNew(
            Acquire, TestContext.Current.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        for (var beat = 1; !second.IsCompleted; beat++)
        {
            AtomicFile.WriteText(scratch.Files.Heartbeat, $"node7 42 {beat}\n");
            Thread.Sleep(100);
        }

        Assert.Contains("process 42 on node7", (await Assert.ThrowsAsync<StoreException>(() => second)).Message);
        Assert.True(WriterLock.IsHeld(scratch.Files));
    }

    [Fact]
    public void A_writer_that_just_died_on_another_host_does_not_block()
    {
        File.WriteAllText(scratch.Files.Heartbeat, "node7 42 0\n");

        Acquire().Dispose();

        Assert.False(WriterLock.IsHeld(scratch.Files));
    }

    private WriterLock Acquire() => WriterLock.Acquire(scratch.Files, TestContext.Current.CancellationToken);
}
