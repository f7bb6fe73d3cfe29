using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Gathers the stretches of wall along which pieces run, and joins those that overlap.</summary>
internal sealed class TouchedWalls
{
    private readonly List<(int Wall, double Low, double High, Point2 Start, Point2 End)> found = [];
    private readonly Dictionary<int, bool> isSteep = [];
    private readonly PieceTracer tracer = new();

    public void Add(Region2 region)
    {
        foreach (RegionPiece piece in region.Pieces)
        {
            bool hasWall = false;
            for (int i = 0; i < piece.EdgeCount; i++)
                hasWall |= piece.Edge(region.Cells, i).Wall >= 0;
            if (!hasWall)
                continue;

            tracer.Trace(region.Cells, piece);
            foreach (ref readonly TracedEdge edge in tracer.Edges.Span)
            {
                if (piece.Edge(region.Cells, edge.Edge) is { Wall: >= 0 } wall)
                    Add(wall.Wall, Clamp(edge.From, wall), Clamp(edge.To, wall));
            }
        }
    }

    public void Add(int wall, Point2 a, Point2 b)
    {
        if (a == b)
            return;
        if (!isSteep.TryGetValue(wall, out bool byY))
            isSteep[wall] = byY = Math.Abs(b.Y - a.Y) > Math.Abs(b.X - a.X);
        (double atA, double atB) = byY ? (a.Y, b.Y) : (a.X, b.X);
        found.Add(atA < atB ? (wall, atA, atB, a, b) : (wall, atB, atA, b, a));
    }

    /// <summary>The unbroken parts, in order of wall.</summary>
    public List<WallPart> Join()
    {
        List<WallPart> parts = [];
        found.Sort((a, b) => a.Wall != b.Wall ? a.Wall - b.Wall : a.Low.CompareTo(b.Low));
        double reached = 0;
        foreach ((int wall, double low, double high, Point2 start, Point2 end) in found)
        {
            if (parts.Count == 0 || parts[parts.Count - 1].Wall != wall || low > reached)
                parts.Add(new WallPart(wall, start, end));
            else if (high > reached)
                parts[parts.Count - 1] = new WallPart(wall, parts[parts.Count - 1].Start, end);
            else
                continue;
            reached = high;
        }

        return parts;
    }

    // An overlay may have cut along a wall's line beyond its ends.
    private static Point2 Clamp(Point2 point, in HalfPlane wall) => Predicates.InBox(wall.A, wall.B, point) ? point
        : point.DistanceTo(wall.A) < point.DistanceTo(wall.B) ? wall.A : wall.B;
}
