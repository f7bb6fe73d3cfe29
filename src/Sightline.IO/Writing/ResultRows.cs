using System.Globalization;

namespace Sightline.IO;

/// <summary>A block of result rows, filled a cell at a time in the order of the columns. One thread uses it at a time.</summary>
/// <example><c>rows.Add(edge).Add("weak").End(rows.WantsShapes ? ResultShape.Of(region) : null);</c></example>
/// <param name="columnCount">How many cells a row has.</param>
public abstract class ResultRows(int columnCount)
{
    private IReadOnlyList<object?> carried = [];

    /// <summary>Whether <see cref="End"/> has a use for a shape. If not, a batch should save itself making one.</summary>
    public virtual bool WantsShapes => true;

    /// <summary>The next cell's column.</summary>
    protected int Column { get; private set; }

    /// <summary>Null, NaN and infinity leave the cell empty.</summary>
    public ResultRows Add(double? number) => Add(number ?? double.NaN);

    /// <inheritdoc cref="Add(double?)"/>
    public ResultRows Add(double number)
    {
        if (!double.IsFinite(number))
            return Add((string?)null);
        CheckRoom().Put(number);
        Column++;
        return this;
    }

    /// <summary>Null leaves the cell empty.</summary>
    public ResultRows Add(string? text)
    {
        CheckRoom().Put(text);
        Column++;
        return this;
    }

    /// <summary>Adds true or false.</summary>
    public ResultRows Add(bool flag)
    {
        CheckRoom().Put(flag);
        Column++;
        return this;
    }

    /// <summary>Fills two cells. Cells are written as they are, so give the point in the file's coordinates.</summary>
    public ResultRows Add(Point2 point) => Add(point.X).Add(point.Y);

    /// <summary>
    /// Sets the row's last cells, such as a <see cref="PointRow.Cells"/>. Each is a double, a bool, a string or null.
    /// </summary>
    public ResultRows Carry(IReadOnlyList<object?> cells)
    {
        carried = cells ?? throw new ArgumentNullException(nameof(cells));
        return this;
    }

    /// <summary>Ends the row, leaving its other cells empty. The shape is in the map's plane.</summary>
    public void End(ResultShape? shape = null)
    {
        while (Column < columnCount - carried.Count)
            Add((string?)null);
        for (int i = 0; i < carried.Count; i++)
            AddCell(carried[i]);
        Close(shape);
        (Column, carried) = (0, Array.Empty<object>());
    }

    /// <summary>Takes a finite number for <see cref="Column"/>.</summary>
    protected abstract void Put(double number);

    /// <summary>Takes text for <see cref="Column"/>, or null to leave it empty.</summary>
    protected abstract void Put(string? text);

    /// <summary>Takes true or false for <see cref="Column"/>.</summary>
    protected abstract void Put(bool flag);

    /// <summary>Ends a row whose cells have all been put.</summary>
    protected abstract void Close(ResultShape? shape);

    private void AddCell(object? cell) => _ = cell switch
    {
        double number => Add(number),
        bool flag => Add(flag),
        _ => Add(cell is null ? null : Convert.ToString(cell, CultureInfo.InvariantCulture)),
    };

    private ResultRows CheckRoom() =>
        Column < columnCount ? this : throw new InvalidOperationException($"The row already has its {columnCount} cells.");
}
