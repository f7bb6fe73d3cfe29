namespace Sightline;

/// <summary>Where a ray is stopped.</summary>
public readonly record struct RayHit
{
    internal RayHit(Point2 point, int wall, double distance)
    {
        Point = point;
        Wall = wall;
        Distance = distance;
    }

    /// <summary>The point on the wall, rounded.</summary>
    public Point2 Point { get; }

    /// <summary>The wall, as an index into <see cref="Scene.Walls"/>.</summary>
    public int Wall { get; }

    /// <summary>How far the ray went.</summary>
    public double Distance { get; }
}
