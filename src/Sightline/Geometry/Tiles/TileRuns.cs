namespace Sightline.Geometry;

/// <summary>The runs of free cells in each row of a grid, and which of them join into one region.</summary>
internal sealed class TileRuns
{
    private readonly List<int> starts = [], ends = [];
    private readonly DisjointSets regions = new();
    private readonly int[] firstOfRow;

    public TileRuns(ReadOnlySpan<bool> isFree, int columns)
    {
        int rows = isFree.Length / columns;
        firstOfRow = new int[rows + 1];
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<bool> cells = isFree.Slice(row * columns, columns);
            for (int end = 0; cells.Slice(end).IndexOf(true) is >= 0 and int gap;)
            {
                int start = end + gap, length = cells.Slice(start).IndexOf(false);
                end = length < 0 ? columns : start + length;
                regions.Add();
                starts.Add(start);
                ends.Add(end);
            }

            firstOfRow[row + 1] = starts.Count;
            if (row > 0)
                JoinToRowBefore(row);
        }
    }

    public int Count => starts.Count;

    public int FirstOfRow(int row) => firstOfRow[row];

    public int StartOf(int run) => starts[run];

    /// <summary>The run that holds a free cell.</summary>
    public int RunAt(int column, int row)
    {
        int found = starts.BinarySearch(firstOfRow[row], firstOfRow[row + 1] - firstOfRow[row], column, null);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The first run of the region that a run is in.</summary>
    public int RegionOf(int run) => regions.Find(run);

    private void JoinToRowBefore(int row)
    {
        for (int before = firstOfRow[row - 1], run = firstOfRow[row]; before < firstOfRow[row] && run < firstOfRow[row + 1];)
        {
            if (starts[before] < ends[run] && starts[run] < ends[before])
                regions.Join(before, run);

            if (ends[before] < ends[run])
                before++;
            else
                run++;
        }
    }
}
