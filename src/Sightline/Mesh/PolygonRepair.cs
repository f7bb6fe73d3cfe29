using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Mesh;

/// <summary>Makes valid polygons of one with holes that rounding or chords may have spoiled, in O(n log n).</summary>
/// <remarks>
/// As in <see cref="RingRepair"/>, edges that cross are bent through one point and the inside is traced again. But this is for
/// an area and not a map, so no cut line is kept and no ring touches itself.
/// </remarks>
internal sealed class PolygonRepair
{
    private readonly Triangulation mesh;
    private readonly bool[] isInside;
    private readonly DisjointSets parts = new();

    private PolygonRepair(Polygon2 polygon)
    {
        List<Point2> points = [];
        List<Link> links = [];
        for (int ring = 0; ring < polygon.RingCount; ring++)
        {
            (int first, int count) = (points.Count, polygon.Ring(ring).Length);
            points.AddRange(polygon.Ring(ring).ToArray());
            links.AddRange(Enumerable.Range(0, count).Select(i => new Link(first + i, first + ((i + 1) % count))));
        }

        ConstrainedMesh constrained = new([.. points], [.. links]);
        (mesh, isInside) = (constrained.Triangles, RingRepair.FillEvenOdd(constrained));
        for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
            parts.Add();
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            if (IsInside(edge) && IsInside(mesh.Edges[edge].Twin))
                parts.Join(Triangulation.TriangleOf(edge), Triangulation.TriangleOf(mesh.Edges[edge].Twin));
        }
    }

    /// <summary>The polygon itself if it is valid. Otherwise its parts that are wider than a rounding.</summary>
    public static IEnumerable<Polygon2> Mend(Polygon2 polygon) => ValidationSweep.Accepts(polygon)
        ? [polygon]
        : new PolygonRepair(polygon).Loops().Where(loop => !IsSliver(loop.Ring)).GroupBy(loop => loop.Part, loop => loop.Ring)
            .Select(part => part.ToLookup(ring => Rings.AreaSign(ring) > 0))
            .SelectMany(isOuter => isOuter[true].Select(outer => new Polygon2(outer, isOuter[false])));

    private static bool IsSliver(Point2[] ring) =>
        Math.Abs(Rings.SignedArea(ring)) <= 4 * Bounded.Roundoff * ring[0].DistanceTo(default) * Rings.Length(ring);

    private bool IsInside(int edge) => isInside[Triangulation.TriangleOf(edge)];

    private bool IsBoundary(int edge) => IsInside(edge) && !IsInside(mesh.Edges[edge].Twin);

    // Walks each part's boundary backwards. Whenever the walk comes back to a vertex, that loop is a ring.
    private IEnumerable<(int Part, Point2[] Ring)> Loops()
    {
        bool[] isWalked = new bool[mesh.EdgeCount];
        Dictionary<Point2, int> placeOf = [];
        List<Point2> path = [];
        for (int first = 0; first < mesh.EdgeCount; first++)
        {
            for (int edge = first; IsBoundary(edge) && !isWalked[edge]; edge = Before(edge))
            {
                isWalked[edge] = true;
                placeOf[mesh.End(edge)] = path.Count;
                path.Add(mesh.End(edge));
                if (!placeOf.TryGetValue(mesh.Start(edge), out int place))
                    continue;

                List<Point2> loop = path.GetRange(place, path.Count - place);
                path.RemoveRange(place, loop.Count);
                loop.ForEach(point => placeOf.Remove(point));
                loop.Reverse();
                yield return (parts.Find(Triangulation.TriangleOf(edge)), [.. loop]);
            }
        }
    }

    private int Before(int edge)
    {
        int before = Triangulation.Previous(edge);
        while (!IsBoundary(before))
            before = Triangulation.Previous(mesh.Edges[before].Twin);
        return before;
    }
}
