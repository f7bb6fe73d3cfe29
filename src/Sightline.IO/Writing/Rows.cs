using System.Runtime.CompilerServices;

namespace Sightline.IO.Writing;

/// <summary>A block of result rows, filled a cell at a time in the order of the columns. One thread uses it at a time.</summary>
/// <example><c>rows.Add(edge).Add("weak").End(rows.WantsShapes ? Shape.Of(region) : null);</c></example>
internal abstract class Rows(int columnCount)
{
    /// <summary>Whether <see cref="End"/> has a use for a shape. If not, a batch should save itself making one.</summary>
    public virtual bool WantsShapes => true;

    /// <summary>The next cell's column.</summary>
    protected int Column { get; private set; }

    /// <summary>Null, NaN and infinity leave the cell empty.</summary>
    public Rows Add(double? number) => Add(number ?? double.NaN);

    /// <inheritdoc cref="Add(double?)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rows Add(double number)
    {
        if (double.IsFinite(number))
            Put(number);
        else
            Put(null);
        Column++;
        return this;
    }

    /// <summary>Null leaves the cell empty.</summary>
    public Rows Add(string? text)
    {
        Put(text);
        Column++;
        return this;
    }

    public Rows Add(bool flag)
    {
        Put(flag);
        Column++;
        return this;
    }

    /// <summary>Fills two cells. Cells are written as they are, so the point is in the file's coordinates.</summary>
    public Rows Add(Point2 point) => Add(point.X).Add(point.Y);

    /// <summary>Ends the row, leaving its other cells empty. The shape is in the map's plane.</summary>
    public void End(Shape? shape = null)
    {
        for (; Column < columnCount; Column++)
            Put(null);
        Close(shape);
        Column = 0;
    }

    protected abstract void Put(double number);

    protected abstract void Put(string? text);

    protected abstract void Put(bool flag);

    protected abstract void Close(Shape? shape);
}
