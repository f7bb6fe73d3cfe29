using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>The shortest way to walk between two points, or the news that there is none.</summary>
/// <remarks>
/// A route can be passed back to be filled again, which allocates nothing once it has grown. Spans taken from it last
/// until then.
/// </remarks>
/// <example>
/// <code>
/// var route = new Route();
/// if (scene.TryShortestPath(guard, player, route))
///     WalkTowards(route.Points[1]);
/// </code>
/// </example>
public sealed class Route
{
    /// <summary>Whether there is a path.</summary>
    public bool Found => Corners.Count > 0;

    /// <summary>The path's length, or infinity when there is none.</summary>
    public double Length { get; private set; } = double.PositiveInfinity;

    /// <summary>The start, each point at which the path bends, and the goal; empty when there is no path.</summary>
    public ReadOnlySpan<Point2> Points => Corners.Span;

    internal Buffer<Point2> Corners { get; } = new();

    /// <summary>The search's working memory, kept here so that reusing the route reuses it too.</summary>
    internal PathPlanner? Search { get; set; }

    /// <summary>The point at a distance along the path, or its end if the path is shorter.</summary>
    /// <exception cref="ArgumentException">The distance is negative or not a number.</exception>
    /// <exception cref="InvalidOperationException">There is no path.</exception>
    /// <example><c>position = route.PointAt(speed * deltaTime);</c></example>
    public Point2 PointAt(double distance)
    {
        if (!(distance >= 0))
            throw Require.Refuse($"The distance along a path must be at least 0, but is {distance}.");
        if (!Found)
            throw new InvalidOperationException("The route has no path. Check Found first.");

        for (int i = 1; i < Corners.Count; i++)
        {
            double leg = Corners[i - 1].DistanceTo(Corners[i]);
            if (distance < leg)
                return Corners[i - 1] + (new Vec2(Corners[i - 1], Corners[i]) * (distance / leg));
            distance -= leg;
        }

        return Corners.Last;
    }

    /// <summary>Adds the last point, and measures the path.</summary>
    internal void EndAt(Point2 goal)
    {
        Corners.Add(goal);
        Length = 0;
        for (int i = 1; i < Corners.Count; i++)
            Length += Corners[i - 1].DistanceTo(Corners[i]);
    }

    internal void Clear()
    {
        Corners.Clear();
        Length = double.PositiveInfinity;
    }
}
