using System.Runtime.CompilerServices;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>The quickest means that a view may use. Tests check each against the last.</summary>
internal enum Stepping
{
    Vectors,
    Scalars,

    /// <summary>Every step is an <see cref="ExactStep"/>, and the outline is the plain one.</summary>
    Exact,
}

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

#if NET
    private static bool HasVectors => Lanes.AreFast;
#else
    private static bool HasVectors => false;
#endif

    /// <summary>Fills a region with the view from a legal point, within checked limits; false if it is not free.</summary>
    public static bool TryView(
        SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region,
        Stepping stepping = Stepping.Vectors)
    {
        BeamTree beams = workspace ??= new BeamTree();
        if (!TryExpand(scene, viewpoint, limits, doors, region, beams, stepping))
            return false;

        if (stepping != Stepping.Exact && (limits.Bounds is null || limits.HasRange) &&
            beams.Outline.TryTrace(beams, scene.Bounds, region, stepping == Stepping.Vectors))
        {
            beams.Forget();
            return true;
        }

        WriteSectors(beams, region);
        PlainOutline.Trace(region, limits, scene.Bounds);
        return true;
    }

    /// <summary>Like <see cref="TryView"/>, but gives only the arranged sectors.</summary>
    public static bool TryFan(SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        BeamTree beams = workspace ??= new BeamTree();
        if (!TryExpand(scene, viewpoint, limits, doors, region, beams, Stepping.Vectors))
            return false;
        WriteSectors(beams, region);
        return true;
    }

    /// <summary>
    /// Frees what a huge view has grown, for a caller who is not refilling a region and so may never need it again.
    /// </summary>
    public static void DropLargeWorkspace() => workspace = workspace is { IsLarge: true } ? null : workspace;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryExpand(
        SceneMesh scene, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region, BeamTree beams,
        Stepping stepping)
    {
        region.Begin(viewpoint);
        beams.Begin(scene.Cells, viewpoint, limits.Radius);
        ExactStep exact = new(scene, doors, region);
        if (stepping == Stepping.Vectors && !(HasVectors && beams.Eye.IsFinite))
            stepping = Stepping.Scalars;
        if (!TrySeedBySketch(scene, scene.Cells.Grid.CellNear(beams.Eye), limits, beams, stepping))
        {
            if (!scene.TryLocate(viewpoint, out Place place))
            {
                beams.Forget();
                return region.Refuse(viewpoint, scene.ErrorAt(place));
            }

            // A wall may have stood between the grid's guess and the viewpoint.
            int cell = place.Kind == PlaceKind.Inside ? scene.Cells.CellOf(place.Edge) : 0;
            if (cell == 0 || !TrySeedBySketch(scene, cell, limits, beams, stepping))
                Seeding.Seed(scene, place, limits, exact, region, beams);
        }

        Advance(beams, scene, exact, stepping);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TrySeedBySketch(SceneMesh scene, int guess, in ViewLimits limits, BeamTree beams, Stepping stepping)
    {
        // A point that is on a bent wall, as that was given, must not seem to be surely inside a cell.
        if (scene.HasBentWalls && !scene.Cells.Sketch.HidesRoundings)
            return false;
#if NET
        if (stepping == Stepping.Vectors)
            return WaveSeeding.TrySeed(scene.Cells, guess, limits, beams);
#endif
        return stepping == Stepping.Scalars && ScalarSeeding.TrySeed(scene.Cells, guess, limits, beams);
    }

    private static void WriteSectors(BeamTree beams, RegionData region)
    {
        region.HasOpenSector = BeamOrder.ToSectors(beams, region.Fan);
        beams.Forget();
    }

    private static void Advance(BeamTree beams, SceneMesh scene, in ExactStep exact, Stepping stepping)
    {
        while (beams.Live.Bits != 0 || beams.Turn())
        {
            if (beams.IsCrowded)
            {
                beams.Compact();
                continue;
            }

            beams.MakeRoom();
#if NET
            if (stepping == Stepping.Vectors)
                Wave.Run(beams, scene.Cells, exact);
#endif
            if (stepping == Stepping.Scalars)
                ScalarWave.Run(beams, scene.Cells, scene.Bounds, exact);

            // Past the limit, the loop may have come out only for a new page.
            if (beams.Live.Bits != 0 && beams.Count <= beams.Limit)
            {
                beams.MakeRoom();
                exact.Take(beams);
                beams.ExactSteps++;
            }
        }
    }
}
