namespace Sightline.Cli.Output;

/// <summary>Fills a span with the next items and returns how many, which is short only at the end.</summary>
internal delegate int Source<T>(Span<T> items);

/// <summary>Answers one item by adding and ending its row. Returns a warning for the user, or null.</summary>
internal delegate string? Worker<T>(in T item, ResultRows rows);

/// <summary>Answers a stream of items on all cores, and appends their rows to a table in order.</summary>
/// <remarks>
/// Only a few blocks of items are under way at once, so memory stays constant and a slow reader slows the work.
/// </remarks>
internal sealed class Batch<T>(Source<T> source, ResultTable table, Terminal terminal, ProgressBar? progress)
{
    // A row with a shape is about a hundred times as large and as slow as one without.
    private const int MostItems = 1024, MostWithShapes = 32;

    private readonly CancellationToken cancellation = terminal.Cancellation;
    private readonly Stack<ItemBlock> spare = new();

    public void Run(Func<Worker<T>> createWorker)
    {
        long written = 0;
        foreach (ItemBlock block in new Workers(cancellation).Stream(Blocks(), () => Answering(createWorker())))
        {
            table.Append(block.Rows);
            if (block.Warnings.Count > 0)
            {
                progress?.Wipe();
                terminal.Warn(block.Warnings);
            }

            block.Warnings.Clear();
            written += block.Count;
            progress?.Count(written);
            spare.Push(block);
        }
    }

    private IEnumerable<ItemBlock> Blocks()
    {
        // The first blocks are small, so that a short batch is shared out too.
        for (int size = 0; ;)
        {
            ItemBlock block = spare.Count > 0 ? spare.Pop() : new ItemBlock(table.CreateRows());
            size = Math.Min(block.Rows.WantsShapes ? MostWithShapes : MostItems, size + 8);
            int count = block.Count = source(block.Items.AsSpan(0, size));
            if (count > 0)
                yield return block;
            if (count < size)
                yield break;
        }
    }

    private Func<ItemBlock, ItemBlock> Answering(Worker<T> worker) => block =>
    {
        foreach (ref readonly T item in block.Items.AsSpan(0, block.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            if (worker(item, block.Rows) is { } warning)
                block.Warnings.Add(warning);
        }

        return block;
    };

    private sealed class ItemBlock(ResultRows rows)
    {
        public ResultRows Rows => rows;

        public T[] Items { get; } = new T[MostItems];

        public List<string> Warnings { get; } = [];

        public int Count { get; set; }
    }
}
