using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A scene's mesh as something that walks finds it, with its doors in one state.</summary>
internal readonly struct Walkway(SceneMesh scene, DoorState? doors)
{
    /// <summary>In place of a half-edge: there is none.</summary>
    public const int None = -1;

    public SceneMesh Scene => scene;

    public DoorState? Doors => doors;

    public Triangulation Mesh { get; } = scene.Triangles;

    public bool IsOpen(int edge) => Mesh.Edges[edge].Tag is var tag &&
        (tag == HalfEdge.Untagged || (tag != HalfEdge.Frame && scene.WalkBlocker(edge, doors) == SceneMesh.NoWall));

    public bool IsWall(int edge) => Mesh.Edges[edge].Tag >= 0 && scene.WalkBlocker(edge, doors) != SceneMesh.NoWall;

    /// <summary>The spoke of the next triangle about a vertex, counter-clockwise for 1, unless a wall is between.</summary>
    public int Rotate(int spoke, int turn)
    {
        int crossed = turn > 0 ? Triangulation.Previous(spoke) : spoke, twin = Mesh.Edges[crossed].Twin;
        return !IsOpen(crossed) ? None : turn > 0 ? twin : Triangulation.Next(twin);
    }

    /// <summary>
    /// Turns about a corner from the way in, and returns the spoke whose triangle lies just past straight ahead.
    /// </summary>
    public int FindShadow(Point2 from, int spoke, int turn)
    {
        Point2 corner = Mesh.Start(spoke);
        bool hasSetOut = false;
        for (; spoke != None; spoke = Rotate(spoke, turn))
        {
            Point2 leading = turn > 0 ? Mesh.Start(Triangulation.Previous(spoke)) : Mesh.End(spoke);
            bool isPast = turn * Predicates.Orient(from, corner, leading) > 0;
            if (isPast && hasSetOut)
                return spoke;

            // A start on a bent wall may lie a rounding outside the triangle that it came by.
            hasSetOut |= !isPast;
        }

        return None;
    }

    /// <summary>
    /// The two walls, as spokes, between which a spoke's free wedge runs counter-clockwise; false if there are none.
    /// </summary>
    public bool TryFindWedge(int spoke, out int first, out int last)
    {
        first = last = spoke;
        for (int next; (next = Rotate(first, -1)) != None; first = next)
        {
            if (next == spoke)
                return false;
        }

        for (int next; (next = Rotate(last, 1)) != None;)
            last = next;
        last = Mesh.TurnLeft(last);
        return true;
    }

    /// <summary>Whether a wedge is wider than 180°, which makes it a corner: no shortest path bends in any other.</summary>
    public bool IsCorner(int first, int last) =>
        last == first || Predicates.Orient(Mesh.Start(first), Mesh.End(first), Mesh.End(last)) < 0;
}
