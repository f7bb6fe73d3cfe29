using Sightline.Geometry;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>Sorts what viewers see by triangle, and overlays each triangle that any of them sees.</summary>
/// <remarks>
/// A viewer that sees all of a triangle is only counted. Once the depth is reached that way, the triangle is done and takes no
/// more beams, so the more viewers there are, the less each costs.
/// </remarks>
internal sealed class CoverageOverlay(CoveredFloor floor, Viewer[] viewers, int depth)
{
    private const int TrianglesPerJob = 256, ViewersPerJob = 64;

    // In place of a beam's right ray: its left is the number of one of the pieces of a given region.
    private const int GivenPiece = int.MinValue;

    private readonly Tally[] tallies = new Tally[floor.Cells.Count];
    private readonly SightSource[] sources = new SightSource[viewers.Length];
    private readonly Buffer<Glimpse> glimpses = new();
    private readonly Buffer<RegionPiece> given = new();
    private readonly Buffer<int> touched = new();

    /// <summary>
    /// The pieces of every triangle that is seen at all, in order, with their <see cref="CellOverlay.ValueOf"/>.
    /// </summary>
    public RegionPiece[] Run(Workers workers)
    {
        SightBeams beams = new(floor.Cells);
        workers.Run((viewers.Length + ViewersPerJob - 1) / ViewersPerJob, 0.25, () => job =>
        {
            for (int viewer = job * ViewersPerJob; viewer < Math.Min(viewers.Length, (job + 1) * ViewersPerJob); viewer++)
                Add(viewer, beams);
        }, mostThreads: 1);

        SortTouched();
        RegionPiece[][] done = new RegionPiece[(touched.Count + TrianglesPerJob - 1) / TrianglesPerJob][];
        workers.Run(done.Length, 1, () =>
        {
            CellOverlay overlay = new();
            Buffer<RegionPiece> pieces = new();
            return job =>
            {
                pieces.Clear();
                for (int i = job * TrianglesPerJob; i < Math.Min(touched.Count, (job + 1) * TrianglesPerJob); i++)
                    Overlay(touched[i], overlay, pieces, workers.Cancellation);
                done[job] = pieces.Span.ToArray();
            };
        });

        RegionPiece[] all = new RegionPiece[done.Sum(part => part.Length)];
        for (int job = 0, count = 0; job < done.Length; count += done[job++].Length)
            done[job].CopyTo(all, count);
        return all;
    }

    private void SortTouched()
    {
        if (touched.Count < tallies.Length / 32)
        {
            Array.Sort(touched.Reserve(0), 0, touched.Count);
            return;
        }

        touched.Clear();
        for (int triangle = 0; triangle < tallies.Length; triangle++)
        {
            if (tallies[triangle] is not { Whole: 0, Latest: 0 })
                touched.Add(triangle);
        }
    }

    private void Add(int viewer, SightBeams beams)
    {
        if (viewers[viewer].Sight is { } sight)
        {
            foreach (RegionPiece piece in RegionAlgebra.PiecesOn(floor.Cells, sight))
            {
                if (Note(viewer, new SightBeam(piece.Cell, GivenPiece, given.Count), piece.IsWholeCell))
                    given.Add(piece);
            }

            return;
        }

        beams.Trace(viewers[viewer], "The viewer at", floor.Triangles);
        sources[viewer] = beams.Source;
        foreach (ref readonly SightBeam beam in beams.Beams.Span)
        {
            if (tallies[beam.Triangle].Whole < depth)
                Note(viewer, beam, beams.IsWhole(beam));
        }
    }

    // Returns whether the beam was kept.
    private bool Note(int viewer, in SightBeam beam, bool isWhole)
    {
        ref Tally tally = ref tallies[beam.Triangle];
        if (tally.Whole == 0 && tally.Latest == 0)
        {
            if (!floor.Has(beam.Triangle))
                return false;
            touched.Add(beam.Triangle);
        }

        if (isWhole)
        {
            (tally.Whole, tally.Viewer) = (tally.Whole + 1, viewer);
            return false;
        }

        glimpses.Add(new Glimpse(viewer, beam.Right, beam.Left, tally.Latest));
        tally.Latest = glimpses.Count;
        return true;
    }

    private void Overlay(int triangle, CellOverlay overlay, Buffer<RegionPiece> pieces, CancellationToken cancellation)
    {
        Tally tally = tallies[triangle];
        bool isSettled = tally.Whole >= depth || tally.Latest == 0;
        if (isSettled && floor.IsUncut(triangle))
        {
            int value = CellOverlay.ValueOf(tally.Whole, tally.Viewer, depth);
            pieces.Add(new RegionPiece(triangle, floor.Cells.Area(triangle)) { Value = value });
            return;
        }

        if (!floor.Begin(overlay, triangle))
            return;
        for (int next = isSettled ? 0 : tally.Latest; next > 0; next = glimpses[next - 1].Earlier)
            AddShape(overlay, triangle, glimpses[next - 1]);
        overlay.Solve(OverlayRule.Count, depth, (tally.Whole, tally.Viewer), pieces, cancellation);
    }

    private void AddShape(CellOverlay overlay, int triangle, in Glimpse glimpse)
    {
        if (glimpse.Right == GivenPiece)
        {
            overlay.AddShape(glimpse.Viewer, given[glimpse.Left]);
            return;
        }

        ref readonly SightSource source = ref sources[glimpse.Viewer];
        Point2[] vertices = floor.Cells.Scene.Triangles.Points;
        SightBeam beam = new(triangle, glimpse.Right, glimpse.Left);
        overlay.AddShape(glimpse.Viewer);
        if (beam.Right != SightBeam.NoRay)
            overlay.Require(source.RightOf(vertices, beam));
        if (beam.Left != SightBeam.NoRay)
            overlay.Require(source.LeftOf(vertices, beam));
        for (int side = 0; side < 4 && source.Bounds is { } bounds; side++)
            overlay.Require(HalfPlane.OfBox(bounds, side, HalfPlane.Bounds));
        overlay.Require(source.Range);
    }

    /// <summary>A beam that sees part of a triangle, and one more than the place of the one before it there.</summary>
    private readonly record struct Glimpse(int Viewer, int Right, int Left, int Earlier);

    /// <summary>How many viewers see all of a triangle, one of them, and one more than the place of its latest glimpse.</summary>
    private struct Tally
    {
        public int Whole, Viewer, Latest;
    }
}
