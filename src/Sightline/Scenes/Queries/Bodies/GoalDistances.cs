namespace Sightline.Scenes;

/// <summary>
/// Bounds from below the way from each corner to a goal. No disc's way is shorter than a point's, so a search of no width runs
/// back from the goal, and is resumed as far as it is needed.
/// </summary>
internal sealed class GoalDistances
{
    // For each triangle. A search that takes more has been misled by a wall before the start, and is left where it stands.
    private const int MostNodes = 2;

    // The search is resumed by at least this share of the path's length.
    private const double LeastStep = 0.001;

    // Where a way is hardly longer than the straight line, that line is as good an estimate, and cheaper.
    private const double LeastDetour = 1.03;

    private readonly Polyanya search = new();
    private Point2 start;
    private long mostNodes;
    private double shortest;

    /// <summary>
    /// Finds the way of no width, and returns whether it bends enough to be of use. It keeps the scene until released.
    /// </summary>
    public bool Begin(in Walkway way, in Footing from, in Footing goal)
    {
        (start, mostNodes) = (from.Point, (long)MostNodes * way.Mesh.TriangleCount);
        search.Begin(way, new PathEnd(goal.Point, goal.Place), new PathEnd(from.Point, from.Place));
        search.Advance(mostNodes);
        shortest = search.Frontier;
        return shortest > LeastDetour * start.DistanceTo(goal.Point);
    }

    /// <summary>Makes the bounds true distances at all corners on ways from the start that are no longer than this.</summary>
    public void Cover(double length)
    {
        // Doubling the excess keeps down the number of times that bounds change.
        if (length > search.Frontier)
            search.Advance(mostNodes - search.NodesTaken, length + Math.Max(length - shortest, LeastStep * length));
    }

    /// <summary>A corner that the search has not yet come to by its shortest way lies beyond the frontier.</summary>
    public double From(int corner, Point2 point) => Math.Min(search.CostAt(corner), search.Frontier - point.DistanceTo(start));

    public void Release() => search.Release();
}
