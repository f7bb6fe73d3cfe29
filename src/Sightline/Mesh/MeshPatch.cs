using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>
/// A copy of a built mesh, with a few more segments in it. They are numbered after its own. It can be reset and patched again
/// with no allocation.
/// </summary>
internal sealed class MeshPatch
{
    private readonly ConstrainedMesh source;
    private readonly Delaunay delaunay;
    private readonly SegmentInserter inserter;
    private readonly Buffer<Piece> pieces = new();
    private int segmentCount;

    public MeshPatch(ConstrainedMesh source, PointLocator locator)
    {
        this.source = source;
        Mesh = new ConstrainedMesh(source);
        Locator = new PointLocator(Mesh.Triangles, locator);
        delaunay = new Delaunay(Mesh.Triangles);
        inserter = new SegmentInserter(Mesh, delaunay);
    }

    public ConstrainedMesh Mesh { get; }

    public PointLocator Locator { get; }

    public void Reset()
    {
        Mesh.Triangles.CopyFrom(source.Triangles);
        Mesh.Lists.CopyFrom(source.Lists);
        (Mesh.HasCrossings, segmentCount) = (source.HasCrossings, source.Segments.Length);
        pieces.Clear();
    }

    /// <summary>Adds a legal point, given its place in the source, and returns its vertex.</summary>
    public int AddPoint(Point2 point, Place place)
    {
        int vertex = delaunay.Insert(point, place.Edge);
        Triangulation built = source.Triangles;

        // A point on a bent segment is a rounding away from its edge. Leading the segment through it too shuts that gap.
        if (place.Kind == PlaceKind.OnEdge && Predicates.Orient(built.Start(place.Edge), built.End(place.Edge), point) != 0)
        {
            HalfEdge bent = built.Edges[place.Edge];
            pieces.Add(new Piece(vertex, bent.Origin, bent.Tag));
            pieces.Add(new Piece(vertex, built.Edges[bent.Twin].Origin, bent.Tag));
            Mesh.HasCrossings = true;
        }

        return vertex;
    }

    /// <summary>Notes a segment between two vertices, for <see cref="InsertSegments"/>.</summary>
    public void AddSegment(int from, int to)
    {
        Mesh.SetSegment(segmentCount, new Link(from, to));
        pieces.Add(new Piece(from, to, Mesh.Lists.Prepend(segmentCount++, HalfEdge.Untagged)));
    }

    public void InsertSegments() => Mesh.HasCrossings |= inserter.InsertFew(pieces.Span);
}
