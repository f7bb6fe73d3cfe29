namespace Sightline.Cli.Output;

/// <summary>One row in memory. A cell is a double, a string, a bool or null.</summary>
internal sealed record KeptRow(object?[] Cells, ResultShape? Shape);

/// <summary>Counts rows and keeps the first of them, for a summary or a picture.</summary>
internal sealed class KeptTable(int columnCount, int limit, bool keepsShapes) : ResultTable
{
    private volatile bool isFull;

    public List<KeptRow> Kept { get; } = [];

    public long Count { get; private set; }

    public override ResultRows CreateRows() => new Block(this, columnCount, keepsShapes);

    public override void Append(ResultRows rows)
    {
        var block = (Block)rows;
        Kept.AddRange(block.Kept.Take(limit - Kept.Count));
        Count += block.Count;
        isFull = Kept.Count == limit;
        block.Kept.Clear();
        block.Count = 0;
    }

    private sealed class Block(KeptTable table, int columnCount, bool keepsShapes) : ResultRows(columnCount)
    {
        private readonly object?[] cells = new object?[columnCount];

        public override bool WantsShapes => keepsShapes && !table.isFull;

        public List<KeptRow> Kept { get; } = [];

        public int Count { get; set; }

        protected override void Put(double number) => cells[Column] = table.isFull ? null : number;

        protected override void Put(bool flag) => cells[Column] = table.isFull ? null : flag;

        protected override void Put(string? text) => cells[Column] = text;

        protected override void Close(ResultShape? shape)
        {
            Count++;
            if (!table.isFull)
                Kept.Add(new KeptRow([.. cells], shape));
        }
    }
}
