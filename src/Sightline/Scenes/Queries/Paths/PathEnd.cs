using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A free point at which a path starts or ends, with its place in the mesh.</summary>
internal readonly record struct PathEnd(Point2 Point, Place Place)
{
    /// <summary>Whether it is on a wall as given, but a bend has moved that wall's edge from under it.</summary>
    public bool IsBesideWall(Triangulation mesh) =>
        Place.Kind == PlaceKind.OnEdge && Predicates.Orient(mesh.Start(Place.Edge), mesh.End(Place.Edge), Point) != 0;
}

/// <summary>
/// How a search knows that it has come to a point: by its vertex, or else by its triangles, two if it is on an edge.
/// </summary>
internal readonly record struct PathTarget(Point2 Point, int Vertex, int Triangle, int OtherTriangle)
{
    public static PathTarget None => new(default, Walkway.None, Walkway.None, Walkway.None);

    public static PathTarget At(Triangulation mesh, in PathEnd end)
    {
        (PlaceKind kind, int edge) = end.Place;
        int otherSide = kind == PlaceKind.OnEdge ? mesh.Edges[edge].Twin : edge;
        return kind == PlaceKind.OnVertex
            ? new PathTarget(end.Point, mesh.Edges[edge].Origin, Walkway.None, Walkway.None)
            : new PathTarget(end.Point, Walkway.None, Triangulation.TriangleOf(edge), Triangulation.TriangleOf(otherSide));
    }

    /// <summary>Whether it is in a half-edge's triangle, other than at a vertex.</summary>
    public bool IsIn(int edge) =>
        Triangulation.TriangleOf(edge) is var triangle && (triangle == Triangle || triangle == OtherTriangle);
}
