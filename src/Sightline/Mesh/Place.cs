using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Mesh;

internal enum PlaceKind
{
    Inside,
    OnEdge,
    OnVertex,
}

/// <summary>Where a point is in a mesh: inside an edge's triangle, on that edge, or on the vertex that it leaves.</summary>
/// <remarks>
/// The place's rim is the ring of half-edges that face it across the triangles that it touches. The point is strictly
/// left of each, and they go once round it, counter-clockwise.
/// </remarks>
internal readonly record struct Place(PlaceKind Kind, int Edge)
{
    public int FirstRim => Triangulation.Next(Edge);

    /// <summary>Walks to a legal point from any half-edge inside the frame.</summary>
    public static Place Find(Triangulation mesh, Point2 point, int start)
    {
        TryFind(mesh, point, start, int.MaxValue, out Place place);
        return place;
    }

    /// <summary>
    /// Like <see cref="Find"/>, but gives up after some steps, and then gives the triangle that it has reached.
    /// </summary>
    public static bool TryFind(Triangulation mesh, Point2 point, int start, int steps, out Place place)
    {
        HalfEdge[] edges = mesh.Edges;
        Point2[] points = mesh.Points;
        int entry = start;
        Point2 a = mesh.Start(entry), b = mesh.End(entry);
        int entrySide = Predicates.Orient(point, a, b);
        if (entrySide < 0)
            (entry, a, b, entrySide) = (edges[entry].Twin, b, a, 1);

        // Outside a Delaunay mesh a fixed preference between two exits can walk in circles, so it varies.
        for (uint choice = 1; steps > 0; steps--, choice = (choice * 1664525) + 1013904223)
        {
            int next = Triangulation.Next(entry), previous = Triangulation.Previous(entry);
            Point2 c = points[edges[previous].Origin];
            int nextSide = Predicates.Orient(point, b, c), previousSide = Predicates.Orient(point, c, a);
            if ((nextSide | previousSide) >= 0)
            {
                place = Settle(entry, entrySide, nextSide, previousSide);
                return true;
            }

            if (nextSide < 0 && (previousSide >= 0 || (int)choice >= 0))
                (entry, a) = (edges[next].Twin, c);
            else
                (entry, b) = (edges[previous].Twin, c);
            entrySide = 1;
        }

        place = new Place(PlaceKind.Inside, entry);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextRim(Triangulation mesh, int rim)
    {
        int next = Triangulation.Next(rim);
        return Touches(mesh, next) ? Triangulation.Next(mesh.Edges[next].Twin) : next;
    }

    /// <summary>The half-edge that runs from the point to where a rim edge starts, or −1 when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SpokeTo(Triangulation mesh, int rim)
    {
        int previous = Triangulation.Previous(rim);
        return Touches(mesh, previous) ? previous : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Place Settle(int entry, int entrySide, int nextSide, int previousSide)
    {
        if ((entrySide & nextSide & previousSide) != 0)
            return new Place(PlaceKind.Inside, entry);

        // On two edges, the point is where the later one starts.
        int edge = entrySide == 0 && nextSide != 0 ? entry
            : nextSide == 0 && previousSide != 0 ? Triangulation.Next(entry)
            : Triangulation.Previous(entry);
        return new Place(entrySide + nextSide + previousSide == 1 ? PlaceKind.OnVertex : PlaceKind.OnEdge, edge);
    }

    // For a half-edge next to a rim edge in its triangle.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Touches(Triangulation mesh, int edge) =>
        Kind == PlaceKind.OnVertex || (Kind == PlaceKind.OnEdge && (edge == Edge || edge == mesh.Edges[Edge].Twin));
}
