namespace Sightline;

/// <summary>An unbroken part of one wall that is seen. Its ends are rounded, and in no particular order.</summary>
public readonly record struct WallPart
{
    internal WallPart(int wall, Point2 start, Point2 end)
    {
        Wall = wall;
        Start = start;
        End = end;
    }

    /// <summary>The wall, as an index into the scene's walls or the polygon's edges.</summary>
    public int Wall { get; }

    /// <summary>One end of the part.</summary>
    public Point2 Start { get; }

    /// <summary>The other end.</summary>
    public Point2 End { get; }

    /// <summary>How much of the wall this is.</summary>
    public double Length => Start.DistanceTo(End);
}
