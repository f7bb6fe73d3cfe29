using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Sightline.Geometry;

namespace Sightline;

/// <summary>Shares jobs between threads. Each thread has a worker of its own, which can keep a region to refill.</summary>
/// <remarks>The first error that a job throws stops the rest, and reaches the caller as it is.</remarks>
/// <example>
/// <code>
/// IEnumerable&lt;double[]&gt; areas = new Workers().Stream&lt;Point2[], double[]&gt;(points.Chunk(256), () =&gt;
/// {
///     var region = new VisibleRegion();
///     return chunk =&gt; Array.ConvertAll(chunk, point =&gt; scene.TryView(point, region) ? region.Area : 0);
/// });
/// </code>
/// </example>
public sealed class Workers
{
    private readonly IProgress<double>? progress;
    private readonly TaskScheduler scheduler = TaskScheduler.Default;
    private readonly object reporting = new();
    private double done;

    /// <summary>Uses every core.</summary>
    public Workers()
        : this(CancellationToken.None)
    {
    }

    /// <summary>Uses every core, until cancelled.</summary>
    public Workers(CancellationToken cancellationToken)
        : this(Environment.ProcessorCount, null, cancellationToken)
    {
    }

    /// <summary>Uses a number of threads, and reports the share of <see cref="Run"/>'s work done, one thread at a time.</summary>
    public Workers(int threads, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Threads = threads > 0 ? threads : throw Require.Refuse($"There must be at least one thread, but there are {threads}.");
        (this.progress, Cancellation) = (progress, cancellationToken);
    }

    internal Workers(ParallelOptions options)
        : this(options.CancellationToken)
    {
        Threads = options.MaxDegreeOfParallelism > 0 ? options.MaxDegreeOfParallelism : Threads;
        scheduler = options.TaskScheduler ?? TaskScheduler.Current;
    }

    /// <summary>The most jobs that run at once.</summary>
    public int Threads { get; }

    /// <summary>Checked before each job.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Runs numbered jobs in any order: one stage of the work.</summary>
    /// <param name="jobs">How many jobs there are.</param>
    /// <param name="doneAfter">The share of the whole work that is done when they all are.</param>
    /// <param name="createWorker">Makes one thread's worker, which takes a job's number.</param>
    /// <param name="mostThreads">A lower limit on threads, for workers that need much memory.</param>
    public void Run(int jobs, double doneAfter, Func<Action<int>> createWorker, int mostThreads = int.MaxValue)
    {
        Require.NotNull(createWorker, nameof(createWorker));
        int taken = 0, finished = 0, threads = Math.Min(Math.Min(Threads, Math.Max(1, mostThreads)), jobs);
        double doneBefore = done;
        ExceptionDispatchInfo? failure = null;
        Cancellation.ThrowIfCancellationRequested();
        Parallel.For(0, threads, new ParallelOptions { TaskScheduler = scheduler }, _ =>
        {
            try
            {
                Action<int>? work = null;
                for (int job; Volatile.Read(ref failure) is null && (job = Interlocked.Increment(ref taken) - 1) < jobs;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    (work ??= createWorker())(job);
                    lock (reporting)
                        progress?.Report(doneAfter - ((doneAfter - doneBefore) * (jobs - ++finished) / jobs));
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        });
        failure?.Throw();
        done = doneAfter;
    }

    /// <summary>Answers any number of jobs, and gives the results in the jobs' order.</summary>
    /// <remarks>
    /// The caller's thread reads the jobs, at most four for each thread ahead of the results, so memory stays constant. Make
    /// each job at least some tens of microseconds long. No job is still running once the enumeration has ended.
    /// </remarks>
    /// <param name="jobs">The jobs.</param>
    /// <param name="createWorker">Makes a worker, which is never given two jobs at once.</param>
    public IEnumerable<TResult> Stream<TJob, TResult>(IEnumerable<TJob> jobs, Func<Func<TJob, TResult>> createWorker)
    {
        Require.NotNull(jobs, nameof(jobs));
        Require.NotNull(createWorker, nameof(createWorker));
        ConcurrentBag<Func<TJob, TResult>> idle = [];
        return Threads == 1 ? jobs.Select(Answer) : InOrder();

        TResult Answer(TJob job)
        {
            Cancellation.ThrowIfCancellationRequested();
            Func<TJob, TResult> work = idle.TryTake(out Func<TJob, TResult>? free) ? free : createWorker();
            TResult result = work(job);
            idle.Add(work);
            return result;
        }

        IEnumerable<TResult> InOrder()
        {
            using CancellationTokenSource ended = new();
            ConcurrentExclusiveSchedulerPair limited = new(scheduler, Threads);
            TaskFactory tasks = new(ended.Token, default, default, limited.ConcurrentScheduler);
            Queue<Task<TResult>> running = [];
            try
            {
                foreach (TJob job in jobs)
                {
                    running.Enqueue(tasks.StartNew(() => Answer(job)));
                    if (running.Count == 4 * Threads)
                        yield return running.Dequeue().GetAwaiter().GetResult();
                }

                while (running.Count > 0)
                    yield return running.Dequeue().GetAwaiter().GetResult();
            }
            finally
            {
                ended.Cancel();
                limited.Complete();
                limited.Completion.Wait(CancellationToken.None);
            }
        }
    }
}
