using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// Sorts a ring's vertices exactly: by their angle about the viewpoint from +x, and nearest first along one ray.
/// </summary>
/// <remarks>
/// Rounded keys do the sorting. Runs that they leave too close to call are checked, and sorted again if need be.
/// </remarks>
internal sealed class AngularOrder(RadialRing ring) : IComparer<Keyed>
{
    /// <summary>More than twice what rounding can do to a vertex's <see cref="Launch.Angle"/>.</summary>
    private const double TooClose = 1e-13;

    /// <summary>The same for an angle within a run, as a share of its size.</summary>
    private const double TooCloseShare = 1e-11;

    private readonly Point2 viewpoint = ring.Viewpoint;
    private readonly Keyed[] vertices = new Keyed[ring.Start < 0 ? ring.Count : ring.Count - 1];

    public static int[] Of(RadialRing ring) => new AngularOrder(ring).Sort();

    public int Compare(Keyed x, Keyed y)
    {
        Point2 p = ring[x.Item], q = ring[y.Item];
        return Predicates.CompareAngles(viewpoint, p, q) is var order and not 0
            ? order
            : Predicates.CompareAlong(viewpoint, p, p, q);
    }

    private int[] Sort()
    {
        for (int i = 0; i < vertices.Length; i++)
        {
            // A vertex at the viewpoint has no angle, and is left out.
            int vertex = i == ring.Start ? vertices.Length : i;
            vertices[i] = new Keyed(
                Launch.Towards(viewpoint, ring[vertex], 1 + (2 * Predicates.HalfTurn(viewpoint, ring[vertex]))).Angle, vertex);
        }

        BucketSort.Sort(vertices, 0, vertices.Length);
        ForEachRun(0, vertices.Length, TooClose, 0, SortRun);

        int[] order = new int[vertices.Length];
        for (int i = 0; i < order.Length; i++)
            order[i] = vertices[i].Item;
        return order;
    }

    // Angles from the run's first vertex are small, so doubles tell them apart at far less cost than the exact test.
    private void SortRun(int first, int end)
    {
        Point2 zero = ring[vertices[first].Item];
        SortBy(first, end, point => Determinant.Value(viewpoint, zero, viewpoint, point) / viewpoint.DistanceTo(point));
        ForEachRun(first, end, 0, TooCloseShare, (from, to) => SortBy(from, to, viewpoint.DistanceTo));

        int ordered = first + 1;
        while (ordered < end && Compare(vertices[ordered - 1], vertices[ordered]) <= 0)
            ordered++;
        if (ordered < end)
            Array.Sort(vertices, first, end - first, this);
    }

    private void SortBy(int first, int end, Func<Point2, double> key)
    {
        for (int i = first; i < end; i++)
            vertices[i] = vertices[i] with { Key = key(ring[vertices[i].Item]) };
        BucketSort.Sort(vertices, first, end);
    }

    // Visits each run of two or more keys that follow within a gap of one another, or within a share of their size.
    private void ForEachRun(int first, int last, double gap, double share, Action<int, int> visit)
    {
        for (int end = first + 1; first < last; first = end++)
        {
            while (end < last && vertices[end].Key - vertices[end - 1].Key <= gap + (share * Math.Abs(vertices[end].Key)))
                end++;
            if (end - first > 1)
                visit(first, end);
        }
    }
}
