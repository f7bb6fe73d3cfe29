using System.Runtime.ExceptionServices;

namespace Sightline.Analysis;

/// <summary>Shares numbered jobs between threads, and reports how much of the whole work is done.</summary>
internal sealed class Crew(int threads, IProgress<double>? progress, CancellationToken cancellation)
{
    private readonly object reporting = new();
    private double done;

    public int Threads => threads;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs one stage of the work.</summary>
    /// <param name="jobs">How many jobs there are.</param>
    /// <param name="doneAfter">The share of the whole work that is done when they all are.</param>
    /// <param name="hire">Makes one thread's worker, which takes a job's number.</param>
    /// <param name="mostThreads">A limit for workers that need much memory.</param>
    public void Run(int jobs, double doneAfter, Func<Action<int>> hire, int mostThreads = int.MaxValue)
    {
        int taken = 0, finished = 0, workers = Math.Min(Math.Min(threads, mostThreads), jobs);
        double doneBefore = done;
        try
        {
            Parallel.For(0, workers, _ =>
            {
                Action<int>? work = null;
                for (int job; (job = Interlocked.Increment(ref taken) - 1) < jobs;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    (work ??= hire())(job);
                    lock (reporting)
                        progress?.Report(doneAfter - ((doneAfter - doneBefore) * (jobs - ++finished) / jobs));
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Capture(failures.InnerExceptions[0]).Throw();
        }

        done = doneAfter;
    }
}
