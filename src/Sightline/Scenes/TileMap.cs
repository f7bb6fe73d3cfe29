using System.Collections;

namespace Sightline.Scenes;

/// <summary>A grid that was given to <see cref="SceneBuilder"/>, and the run of shapes that are its floors.</summary>
internal sealed record TileMap(BitArray Cells, int Columns, double CellSize, Point2 Origin, int FirstShape, int ShapeCount)
{
    public int Rows => Cells.Length / Columns;

    public bool Has(int column, int row) => (uint)column < (uint)Columns && (uint)row < (uint)Rows;

    public bool HasShape(int shape) => (uint)(shape - FirstShape) < (uint)ShapeCount;

    public bool IsFree(int column, int row) => Has(column, row) && Cells[(row * Columns) + column];

    /// <summary>The corner of a tile with the least x and y, with the same bits as the floors have.</summary>
    public Point2 Corner(int column, int row) => new(Origin.X + (column * CellSize), Origin.Y + (row * CellSize));

    /// <summary>Whether the tile is free just beyond a point along a ray, and a hair to its left (1) or right (−1).</summary>
    public bool IsFreeBeside(Point2 point, Point2 ray, int side)
    {
        int dx = ray.X.CompareTo(point.X), dy = ray.Y.CompareTo(point.Y);
        return IsFree(
            Index(point.X, Origin.X, Columns, dx != 0 ? dx : -side * dy),
            Index(point.Y, Origin.Y, Rows, dy != 0 ? dy : side * dx));
    }

    /// <summary>False if a point is in a solid tile, or on its boundary.</summary>
    public bool IsFreeAllRound(Point2 point)
    {
        int left = Index(point.X, Origin.X, Columns, -1), right = Index(point.X, Origin.X, Columns, 1);
        int below = Index(point.Y, Origin.Y, Rows, -1), above = Index(point.Y, Origin.Y, Rows, 1);
        return IsFree(left, below) && IsFree(right, below) && IsFree(left, above) && IsFree(right, above);
    }

    public void AddTo(SceneBuilder builder)
    {
        bool[] isFree = new bool[Cells.Length];
        Cells.CopyTo(isFree, 0);
        builder.AddTiles(isFree, Columns, CellSize, Origin);
    }

    // The division is only a guess. A value on a line belongs to the side that it is heading for.
    private int Index(double value, double origin, int count, int heading)
    {
        int index = (int)Math.Max(-1, Math.Min(count, Math.Floor((value - origin) / CellSize)));
        while (index >= 0 && !IsPast(index))
            index--;
        while (index < count && IsPast(index + 1))
            index++;
        return index;

        bool IsPast(int line) => origin + (line * CellSize) is var at && (value > at || (value == at && heading > 0));
    }
}
