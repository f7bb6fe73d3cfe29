using System.Runtime.ExceptionServices;

namespace Sightline.Cli.Output;

/// <summary>
/// Fills a span with the next items and returns how many, which is short only at the end. One thread calls at a time.
/// </summary>
internal delegate int Source<T>(Span<T> items);

/// <summary>Answers one item by adding and ending its row. Returns a warning for the user, or null.</summary>
internal delegate string? Worker<T>(in T item, ResultRows rows);

/// <summary>Answers a stream of items on all cores, and appends their rows to a table in order.</summary>
/// <remarks>
/// Each thread reads a block of items and answers it. Whichever thread finishes the block that is due writes it, and any
/// that were waiting behind it. There are only a few blocks, so memory stays constant and a slow reader slows the work.
/// </remarks>
internal sealed class Batch<T>(Source<T> source, ResultTable table, Terminal terminal, ProgressBar? progress)
{
    // A row with a shape is about a hundred times as large and as slow as one without.
    private const int MostItems = 1024, MostWithShapes = 32, BlocksPerThread = 4;

    private readonly CancellationToken cancellation = terminal.Cancellation;
    private readonly Lock reading = new();
    private readonly object writing = new();
    private readonly Stack<Block> spare = new();
    private readonly Dictionary<long, Block> waiting = [];
    private long blocksRead, blocksWritten, itemsWritten;
    private bool isExhausted;
    private volatile ExceptionDispatchInfo? failure;

    public void Run(Func<Worker<T>> createWorker)
    {
        int threadCount = Environment.ProcessorCount;
        for (int i = 0; i < BlocksPerThread * threadCount; i++)
            spare.Push(new Block(table.CreateRows()));

        Worker<T>[] workers = [.. Enumerable.Range(0, threadCount).Select(_ => createWorker())];
        Thread[] helpers = [.. workers.Skip(1).Select(worker => new Thread(() => Work(worker)) { IsBackground = true })];
        foreach (Thread helper in helpers)
            helper.Start();
        Work(workers[0]);
        foreach (Thread helper in helpers)
            helper.Join();

        failure?.Throw();
    }

    private void Work(Worker<T> worker)
    {
        try
        {
            while (TakeSpare() is { } block && Fill(block))
            {
                foreach (ref readonly T item in block.Items.AsSpan(0, block.Count))
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (worker(item, block.Rows) is { } warning)
                        block.Warnings.Add(warning);
                }

                Deliver(block);
            }
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }

        lock (writing)
            Monitor.PulseAll(writing);
    }

    private Block? TakeSpare()
    {
        lock (writing)
        {
            while (spare.Count == 0 && failure is null)
                Monitor.Wait(writing);
            return failure is null ? spare.Pop() : null;
        }
    }

    private bool Fill(Block block)
    {
        lock (reading)
        {
            // The first blocks are small, so that a short batch is shared out too.
            int size = (int)Math.Min(block.Rows.WantsShapes ? MostWithShapes : MostItems, 8 * (blocksRead + 1));
            block.Number = blocksRead++;
            if (isExhausted)
                return false;

            // Stays set if reading throws, so that no other thread reads on.
            isExhausted = true;
            block.Count = source(block.Items.AsSpan(0, size));
            isExhausted = block.Count < size;
            return block.Count > 0;
        }
    }

    private void Deliver(Block finished)
    {
        lock (writing)
        {
            waiting.Add(finished.Number, finished);
            for (; waiting.Remove(blocksWritten, out Block? block); blocksWritten++)
            {
                table.Append(block.Rows);
                if (block.Warnings.Count > 0)
                {
                    progress?.Wipe();
                    terminal.Warn(block.Warnings);
                }

                block.Warnings.Clear();
                itemsWritten += block.Count;
                spare.Push(block);
            }

            progress?.Count(itemsWritten);
            Monitor.PulseAll(writing);
        }
    }

    private sealed class Block(ResultRows rows)
    {
        public ResultRows Rows => rows;

        public T[] Items { get; } = new T[MostItems];

        public List<string> Warnings { get; } = [];

        public long Number { get; set; }

        public int Count { get; set; }
    }
}
