using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>Sorts a ring's vertices exactly: by their angle about the viewpoint from +x, and nearest first along one ray.</summary>
/// <remarks>Rounded keys do the sorting. Runs that they leave too close to call are checked, and sorted again if need be.</remarks>
internal sealed class AngularOrder(RadialRing ring) : IComparer<int>
{
    /// <summary>More than twice what rounding can do to a vertex's <see cref="Launch.Angle"/>.</summary>
    private const double TooClose = 1e-13;

    private readonly Point2 viewpoint = ring.Viewpoint;
    private readonly int[] vertices = [.. Enumerable.Range(0, ring.Count)];
    private readonly double[] keys = new double[ring.Count];

    public static int[] Of(RadialRing ring) => new AngularOrder(ring).Sort();

    public int Compare(int x, int y) => Predicates.CompareAngles(viewpoint, ring[x], ring[y]) is var order and not 0
        ? order
        : Predicates.CompareAlong(viewpoint, ring[x], ring[x], ring[y]);

    private int[] Sort()
    {
        SortBy(0, keys.Length, point => Launch.Towards(viewpoint, point, 1 + (2 * Predicates.HalfTurn(viewpoint, point))).Angle);
        ForEachRun(0, keys.Length, TooClose, SortRun);
        return vertices;
    }

    // Angles from the run's first vertex are small, so doubles tell them apart at far less cost than the exact test.
    private void SortRun(int first, int end)
    {
        Point2 zero = ring[vertices[first]];
        SortBy(first, end, point => Determinant.Value(viewpoint, zero, viewpoint, point) / viewpoint.DistanceTo(point));
        ForEachRun(first, end, 0, (from, to) => SortBy(from, to, viewpoint.DistanceTo));

        int ordered = first + 1;
        while (ordered < end && Compare(vertices[ordered - 1], vertices[ordered]) <= 0)
            ordered++;
        if (ordered < end)
            Array.Sort(vertices, first, end - first, this);
    }

    private void SortBy(int first, int end, Func<Point2, double> key)
    {
        for (int i = first; i < end; i++)
            keys[i] = key(ring[vertices[i]]);
        Array.Sort(keys, vertices, first, end - first);
    }

    // Visits each run of two or more keys that follow within a gap of one another.
    private void ForEachRun(int first, int last, double gap, Action<int, int> visit)
    {
        for (int end = first + 1; first < last; first = end++)
        {
            while (end < last && keys[end] - keys[end - 1] <= gap)
                end++;
            if (end - first > 1)
                visit(first, end);
        }
    }
}
