namespace Sightline.IO.Reading;

internal enum CellType
{
    Text,
    Number,
    Flag,
}

/// <summary>A column that is carried into the results. Its type is what all its cells in the first rows have.</summary>
internal sealed record TableColumn(int Index, string Name, CellType Type);

/// <summary>Where a table keeps what.</summary>
/// <param name="Delimiter">What comes between cells.</param>
/// <param name="Coordinates">The columns of x and y, twice over for pairs; or one column of WKT points.</param>
/// <param name="Id">The column of ids, or −1.</param>
/// <param name="Width">How many cells a row should have at most.</param>
/// <param name="FirstLine">The line on which the rows begin.</param>
/// <param name="CellReader">Reads its numbers.</param>
internal sealed record TableLayout(char Delimiter, int[] Coordinates, int Id, int Width, long FirstLine, CellReader CellReader)
{
    /// <summary>Whether rows are just the numbers in order, so that spaces and commas can both be taken to part them.</summary>
    public bool IsPlain { get; init; }

    public TableColumn[] Others { get; init; } = [];

    /// <summary>What had to be guessed.</summary>
    public List<string> Warnings { get; init; } = [];
}
