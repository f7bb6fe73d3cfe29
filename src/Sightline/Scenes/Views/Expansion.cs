using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller 2014). A beam of sight enters a cell, is split
/// at the corners within it, and ends where it meets a wall. Beams of no width are dropped, which regularises the view
/// and lets nothing through a joint.
/// <code>
///        +-------+
///  left /  \   /  \ right      The beam enters by a → b, and leaves as up to one child an edge.
///     \/    \ /    \/
///    b +-------------+ a
///         \       /
///         viewpoint
/// </code>
/// It departs from the paper in two ways, for speed alone: triangles are merged into convex cells, and the beams advance
/// together in waves, not depth first.
/// </summary>
internal static unsafe class Expansion
{
    /// <summary>Fills a region with the view from a free place, within checked limits.</summary>
    /// <remarks>Tests turn vectors off, to check the vector step against the exact one.</remarks>
    public static void View(
        SceneMesh scene, Point2 viewpoint, Place place, in ViewLimits limits, DoorState? doors, RegionData region,
        bool useVectors = true)
    {
        BeamTree beams = region.Scratch<BeamTree>();
        region.Begin(viewpoint);
        ExactStep exact = new(scene, doors, region);
        Seeding.Sow(scene, place, limits, exact, region, beams);

        Wave wave = default;
        wave.Viewpoint = viewpoint;
        wave.Tolerance = Tolerance(scene.Bounds, viewpoint, limits.HasCone);
        wave.Count = wave.FirstChild = beams.Count;
        for (int first = 0; first < beams.Count; first += 64)
            beams.Waiting[wave.QueueTail++] = beams.PortalsFrom(first);

        CellTable table = scene.Cells;
        for (; ; beams.Grow())
        {
            fixed (double* cornerX = &table.X[0], cornerY = &table.Y[0], x = &beams.X[0], y = &beams.Y[0])
            fixed (Lane* edges = &table.Edges[0], lanes = &beams.Beams[0])
            fixed (int* heirs = &beams.Heirs[0])
            fixed (BeamSet* waiting = &beams.Waiting[0])
            {
                wave.CornerX = cornerX;
                wave.CornerY = cornerY;
                wave.Edges = edges;
                wave.X = x;
                wave.Y = y;
                wave.Beams = lanes;
                wave.Heirs = heirs;
                wave.Waiting = waiting;
                if (Advance(ref wave, beams.X.Length - BeamTree.Headroom, table, exact, limits.Radius, useVectors))
                {
                    BeamOrder.ToSectors(wave, scene, limits, doors, region);
                    break;
                }
            }
        }

        beams.Count = (int)wave.Count;
        region.FinishArranged(limits, scene.Bounds);
    }

    // One error bound for the whole view: no product in a step exceeds the farthest x times the farthest y.
    private static double Tolerance(in Box2 map, Point2 viewpoint, bool hasCone)
    {
        double x = Math.Abs(map.Max.X - viewpoint.X) + Math.Abs(viewpoint.X - map.Min.X);
        double y = Math.Abs(map.Max.Y - viewpoint.Y) + Math.Abs(viewpoint.Y - map.Min.Y);
        double ray = hasCone ? 2 * Cone.RayLength(viewpoint) : 0;
        return (Determinant.RelativeError * ((x * (y + ray)) + (y * (x + ray)))) + Bounded.Underflow;
    }

    // Leaves beams at portals that lie wholly beyond the range.
    private static void DropOutOfRange(ref Wave wave, CellTable table, double range)
    {
        // The margin is far above the rounding in Reaches, so pruning never decides what is seen.
        double reachSquared = (range * range * (1 + 1e-9)) + Bounded.Underflow;
        for (ulong rest = wave.Live; rest != 0; rest &= rest - 1)
        {
            int bit = (int)Bits.TrailingZeros(rest), portal = wave.Beams[wave.FirstLive + bit].Exit;
            int position = Exit.PositionOf(portal);
            if (!Reaches(wave.Viewpoint, table.Corner(position), table.Corner(position + Exit.WaysOut(portal)), reachSquared))
                wave.Live ^= 1UL << bit;
        }
    }

    private static bool Reaches(Point2 viewpoint, Point2 a, Point2 b, double reachSquared)
    {
        double ax = a.X - viewpoint.X, ay = a.Y - viewpoint.Y, bx = b.X - viewpoint.X, by = b.Y - viewpoint.Y;
        if ((ax * ax) + (ay * ay) <= reachSquared || (bx * bx) + (by * by) <= reachSquared)
            return true;

        double dx = b.X - a.X, dy = b.Y - a.Y;
        if ((ax * dx) + (ay * dy) >= 0 || (bx * dx) + (by * dy) <= 0)
            return false;

        double area = Determinant.Value(viewpoint, a, viewpoint, b);
        return area * area <= reachSquared * ((dx * dx) + (dy * dy));
    }

    // Returns false when it needs more room than the limit.
    private static bool Advance(ref Wave wave, int limit, CellTable table, in ExactStep exact, double range, bool useVectors)
    {
        // With a range, every wave comes back here to be pruned.
        bool hasRange = range < double.PositiveInfinity;
        wave.Limit = hasRange ? 0 : limit;
        while (wave.Count <= limit)
        {
            if (wave.IsFull)
                wave.QueueChildren();
            if (wave.Live == 0)
            {
                if (!wave.Turn())
                    return true;
                if (hasRange)
                    DropOutOfRange(ref wave, table, range);
                continue;
            }

#if NET
            if (useVectors && Wave.CanRun)
                wave.Run();
#else
            _ = useVectors;
#endif
            if (wave.Live != 0 && !wave.IsFull)
                exact.Take(ref wave);
        }

        return false;
    }
}
