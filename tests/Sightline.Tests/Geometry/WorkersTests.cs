namespace Sightline.Tests.Geometry;

public class WorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AStreamKeepsItsOrderAndReadsOnlyALittleAhead(int threads)
    {
        int read = 0, workers = 0, due = 0;
        IEnumerable<int> jobs = Enumerable.Range(0, 500).Select(job => read = job);
        foreach (int result in new Workers(threads, null, default).Stream<int, int>(jobs, CreateWorker))
        {
            Assert.Equal(-due, result);
            Assert.InRange(read, due, due++ + (4 * threads));
        }

        Assert.Equal(500, due);
        Assert.InRange(workers, 1, 2 * threads);

        Func<int, int> CreateWorker()
        {
            Interlocked.Increment(ref workers);
            return job => -job;
        }
    }

    [Fact]
    public void AnErrorOrACancellationStopsEndlessWork()
    {
        Workers workers = new(3, null, default);
        Assert.Throws<DivideByZeroException>(() => workers.Run(int.MaxValue - 9, 1, () => job => _ = 1 / (job - 50)));
        Assert.Throws<DivideByZeroException>(
            () => workers.Stream<int, int>(Enumerable.Range(0, int.MaxValue), () => job => 1 / (job - 50)).Sum());

        using CancellationTokenSource stop = new();
        Assert.Throws<OperationCanceledException>(
            () => new Workers(stop.Token).Run(int.MaxValue - 9, 1, () => _ => stop.Cancel()));
    }
}
