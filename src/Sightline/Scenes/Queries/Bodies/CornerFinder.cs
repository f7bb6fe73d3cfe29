using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A free wedge wider than 180°, as the two walls that leave its vertex. The first one names it.</summary>
internal readonly record struct WallCorner(int First, int Last);

/// <summary>
/// Lists the corners that can be walked to in a straight line, by triangular expansion. Some may be listed twice.
/// </summary>
internal sealed class CornerFinder
{
    private readonly Buffer<(int Edge, Point2 Right, Point2 Left)> beams = new();
    private readonly Buffer<WallCorner> corners = new();

    /// <summary>All those round a point that is on no wall.</summary>
    public ReadOnlySpan<WallCorner> From(in Walkway way, in Footing footing)
    {
        corners.Clear();
        int rim = footing.Edge;
        do
            Start(way, rim);
        while ((rim = footing.Place.NextRim(way.Mesh, rim)) != footing.Edge);
        return Expand(way, footing.Point, default, 0);
    }

    /// <summary>Those round a corner, less some that are more than a distance from it in a direction of unit length.</summary>
    public ReadOnlySpan<WallCorner> From(in Walkway way, int corner, Vec2 unwanted, double distance)
    {
        corners.Clear();
        Note(way, Triangulation.Next(corner));
        for (int spoke = corner; spoke != Walkway.None; spoke = way.Rotate(spoke, 1))
            Start(way, Triangulation.Next(spoke));
        return Expand(way, way.Mesh.Start(corner), unwanted, distance);
    }

    private void Start(in Walkway way, int rim)
    {
        Note(way, Triangulation.Next(rim));
        beams.Add((rim, way.Mesh.Start(rim), way.Mesh.End(rim)));
    }

    private ReadOnlySpan<WallCorner> Expand(in Walkway way, Point2 eye, Vec2 unwanted, double distance)
    {
        Triangulation mesh = way.Mesh;
        while (beams.Count > 0)
        {
            (int edge, Point2 right, Point2 left) = beams.Pop();
            if (!way.IsOpen(edge) ||
                (unwanted.Dot(new Vec2(eye, mesh.Start(edge))) > distance &&
                unwanted.Dot(new Vec2(eye, mesh.End(edge))) > distance))
            {
                continue;
            }

            int entry = mesh.Edges[edge].Twin, leftExit = Triangulation.Previous(entry);
            Point2 apex = mesh.Start(leftExit);
            int pastRight = Predicates.Orient(eye, right, apex), beforeLeft = Predicates.Orient(eye, apex, left);
            if (pastRight >= 0 && beforeLeft >= 0)
                Note(way, leftExit);
            if (pastRight > 0)
                beams.Add((Triangulation.Next(entry), right, beforeLeft > 0 ? apex : left));
            if (beforeLeft > 0)
                beams.Add((leftExit, pastRight > 0 ? apex : right, left));
        }

        return corners.Span;
    }

    private void Note(in Walkway way, int spoke)
    {
        if (way.Mesh.Edges[spoke].Origin >= Triangulation.FrameVertices &&
            way.TryFindWedge(spoke, out int first, out int last) && way.IsCorner(first, last))
        {
            corners.Add(new WallCorner(first, last));
        }
    }
}
