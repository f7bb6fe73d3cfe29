using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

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
/// <remarks>
/// This is the kernel's only door. Its working memory belongs to the calling thread, and the region's arrays are measured as
/// they are pinned, so nothing that a caller does can lead a pointer astray.
/// </remarks>
internal static class Expansion
{
    [ThreadStatic]
    private static BeamTree? workspace;

    /// <summary>How many steps of this thread's last view were exact ones.</summary>
    public static int ExactSteps => workspace?.ExactSteps ?? 0;

    /// <summary>Fills a region with the view from a legal point, within checked limits; false if it is not free.</summary>
    /// <remarks>Tests turn vectors off, to check them against exact steps and plain arithmetic.</remarks>
    public static bool TryView(
        SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region, bool useVectors = true)
    {
        BeamTree beams = workspace ??= new BeamTree();
        if (!TryExpand(scene, viewpoint, limits, doors, region, beams, useVectors))
            return false;
#if NET
        if (useVectors && FastOutline.IsSupported && !limits.HasRange && limits.Bounds is null &&
            beams.Outline.TryTrace(beams, scene.Bounds, region))
        {
            beams.Forget();
            return true;
        }
#endif
        WriteSectors(beams, region);
        PlainOutline.Trace(region, limits, scene.Bounds);
        return true;
    }

    /// <summary>Like <see cref="TryView"/>, but gives only the arranged sectors.</summary>
    public static bool TryFan(SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        BeamTree beams = workspace ??= new BeamTree();
        if (!TryExpand(scene, viewpoint, limits, doors, region, beams, useVectors: true))
            return false;
        WriteSectors(beams, region);
        return true;
    }

    /// <summary>Frees what a huge view has grown, for a caller who is not refilling a region and so may never need it again.</summary>
    public static void DropLargeWorkspace() => workspace = workspace is { IsLarge: true } ? null : workspace;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryExpand(
        SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region, BeamTree beams, bool useVectors)
    {
        region.Begin(viewpoint);
        beams.Begin(scene.Cells, viewpoint);
        ExactStep exact = new(scene, doors, region);
#if NET
        if (limits.HasCone || !useVectors || !TrySeedBySketch(scene, beams))
#endif
        {
            if (!scene.TryLocate(viewpoint, out Place place))
            {
                beams.Forget();
                return region.Refuse(viewpoint, scene.ErrorAt(place));
            }

            Seeding.Seed(scene, place, limits, exact, region, beams);
        }

        Advance(beams, scene.Cells, exact, limits.Radius, useVectors && beams.Eye.IsFinite);
        return true;
    }

    private static void WriteSectors(BeamTree beams, RegionData region)
    {
        region.HasOpenSector = BeamOrder.ToSectors(beams, region.Fan);
        beams.Forget();
    }

#if NET
    // A point that is on a bent wall, as that was given, must not seem to be surely inside a cell.
    private static bool TrySeedBySketch(SceneMesh scene, BeamTree beams) =>
        Lanes.AreFast && (!scene.HasBentWalls || scene.Cells.Sketch.HidesRoundings) &&
        scene.Cells.Grid.CellNear(beams.Eye) is not 0 and int cell && Wave.TrySeed(beams, scene.Cells, cell);
#endif

    private static void Advance(BeamTree beams, CellTable table, in ExactStep exact, double range, bool useVectors)
    {
        bool hasRange = range < double.PositiveInfinity;
        if (hasRange)
            DropOutOfRange(beams, range);
        while (true)
        {
            if (beams.Live.Bits == 0)
            {
                if (!beams.Turn())
                    return;
                if (hasRange)
                    DropOutOfRange(beams, range);
                continue;
            }

            if (beams.IsCrowded)
            {
                beams.Compact();
                continue;
            }

            beams.MakeRoom();
#if NET
            // With a range, every wave comes back here to be pruned.
            if (useVectors && Lanes.AreFast)
                Wave.Run(beams, table, hasRange ? 0 : beams.Limit);
#else
            _ = (table, useVectors);
#endif
            if (beams.Live.Bits != 0)
            {
                beams.MakeRoom();
                exact.Take(beams);
            }
        }
    }

    // Stops beams at portals that lie wholly beyond the range.
    private static void DropOutOfRange(BeamTree beams, double range)
    {
        (ulong live, long first) = beams.Live;
        for (ulong rest = live; rest != 0; rest &= rest - 1)
        {
            int bit = (int)Bits.TrailingZeros(rest), slot = (int)first + bit;
            Point2 start = beams.Points[beams.VertexOf(slot)], end = beams.Points[beams.VertexOf(slot + 1)];
            if (!MayReach(beams.Viewpoint, start, end, range))
                (live, beams.ExitOf(slot)) = (live ^ (1UL << bit), Exit.Open);
        }

        beams.Live = new BeamSet(live, first);
    }

    /// <summary>False only if all of a segment is beyond a range.</summary>
    public static bool MayReach(Point2 viewpoint, Point2 a, Point2 b, double range)
    {
        // The margin is far above the rounding here, so pruning never decides what is seen.
        double reachSquared = (range * range * (1 + 1e-9)) + Bounded.Underflow;
        double ax = a.X - viewpoint.X, ay = a.Y - viewpoint.Y, bx = b.X - viewpoint.X, by = b.Y - viewpoint.Y;
        if ((ax * ax) + (ay * ay) <= reachSquared || (bx * bx) + (by * by) <= reachSquared)
            return true;

        double dx = b.X - a.X, dy = b.Y - a.Y;
        if ((ax * dx) + (ay * dy) >= 0 || (bx * dx) + (by * dy) <= 0)
            return false;

        double area = Determinant.Value(viewpoint, a, viewpoint, b);
        return area * area <= reachSquared * ((dx * dx) + (dy * dy));
    }
}
