using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline;

/// <summary>Turns polygons into regions, and regions into triangles.</summary>
public static class PolygonRegions
{
    /// <summary>The inside of a polygon, by the even-odd rule, as a region that can be combined with others.</summary>
    /// <example><c>double watched = coverage.Seen.Intersect(lobby.ToRegion()).Area;</c></example>
    public static Region2 ToRegion(this Polygon2 polygon)
    {
        ConvexCutter cutter = new();
        PieceWriter writer = new(cutter, new DiscCutter(cutter));
        cutter.Reset(Require.NotNull(polygon, nameof(polygon)).Outer[0]);
        (Triangulation mesh, List<int> inside) = Triangulate([polygon]);
        foreach (int triangle in inside)
        {
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                int wall = mesh.Edges[edge].Tag >= 0 ? HalfPlane.Bounds : HalfPlane.NoWall;
                cutter.AddLine(new HalfPlane(mesh.Start(edge), mesh.End(edge)) { Wall = wall });
            }

            writer.Add(new Band(cutter.CloseLines(3)), 0);
        }

        Buffer<RegionPiece> pieces = new();
        writer.Flush(pieces);
        return new Region2(null, pieces.Span.ToArray());
    }

    /// <summary>
    /// The region as counter-clockwise triangles, three points each, which meet edge to edge and so draw without cracks.
    /// </summary>
    /// <param name="region">The region.</param>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, its radius over 10,000.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public static Point2[] ToTriangles(this Region2 region, double? tolerance = null)
    {
        (Triangulation mesh, List<int> inside) = Triangulate(Require.NotNull(region, nameof(region)).ToPolygons(tolerance));
        Point2[] corners = new Point2[3 * inside.Count];
        for (int i = 0; i < corners.Length; i++)
            corners[i] = mesh.Start((3 * inside[i / 3]) + (i % 3));
        return corners;
    }

    private static (Triangulation Mesh, List<int> Inside) Triangulate(IReadOnlyList<Polygon2> polygons)
    {
        Buffer<Point2> points = new();
        List<Link> links = [];
        foreach (Polygon2 polygon in polygons)
        {
            for (int ring = 0; ring < polygon.RingCount; ring++)
            {
                int first = points.Count, count = polygon.Ring(ring).Length;
                polygon.Ring(ring).CopyTo(points.Extend(count));
                links.AddRange(Enumerable.Range(0, count).Select(i => new Link(first + i, first + ((i + 1) % count))));
            }
        }

        ConstrainedMesh mesh = new(points.Span, [.. links]);
        return (mesh.Triangles, OddTriangles(mesh));
    }

    // Floods from the frame's outside, and changes sides at each segment.
    private static List<int> OddTriangles(ConstrainedMesh mesh)
    {
        HalfEdge[] edges = mesh.Triangles.Edges;
        bool?[] isInside = new bool?[mesh.Triangles.TriangleCount];
        Stack<int> pending = new([0]);
        for (isInside[0] = false; pending.Count > 0;)
        {
            int triangle = pending.Pop();
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                int beyond = Triangulation.TriangleOf(edges[edge].Twin);
                if (isInside[beyond] is not null)
                    continue;

                isInside[beyond] = isInside[triangle];
                for (int tag = edges[edge].Tag; tag >= 0; tag = mesh.Lists.Rest(tag))
                    isInside[beyond] = !isInside[beyond];
                pending.Push(beyond);
            }
        }

        return [.. Enumerable.Range(0, isInside.Length).Where(triangle => isInside[triangle] == true)];
    }
}
