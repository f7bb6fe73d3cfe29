using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// Cuts a <see cref="FastOutline"/>'s ring down to a range, with the same corners as <see cref="RangeOutline"/>. Corners inside
/// the circle are copied and those outside are dropped, so only a side that meets it costs a construction.
/// </summary>
/// <remarks>
/// The ring's side from each corner has an owner: the packed sector whose wall it is, or for a side along a ray, the complement
/// of the entry after the corner's own. Each loop runs over the bits of a mask, so that none branches on where a corner is.
/// </remarks>
internal ref struct RingCut(
    BeamTree beams, Pinned<PackedSector> entries, Pinned<Point2> ring, Pinned<Point2> offsets, Pinned<int> owners)
{
    // Below this range, a fourth power might underflow.
    private const double LeastRange = 1e-60;

    // What Shoelace writes past a ring, and the place kept for a last arc.
    private const int Spare = 8;

    private Pinned<Point2> corners;
    private Pinned<Point2> keptOffsets;
    private Pinned<Point2> arcEnds;
    private int cornerCount;
    private int endCount;

    /// <summary>Fills a region's corners and arcs. Returns false if a corner is about on the circle or on the next.</summary>
    /// <param name="count">The ring's corners. It writes five offsets past them.</param>
    /// <param name="rounding">More than a corner moves as it is rounded.</param>
    /// <param name="scratch">Takes the offsets of the corners that are kept.</param>
    /// <param name="region">The region.</param>
    /// <param name="useVectors">False in tests of the other way.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public unsafe bool TryCut(int count, double rounding, Buffer<Point2> scratch, RegionData region, bool useVectors)
    {
        int room = (2 * count) + Spare;
        Point2[] vertices = region.Vertices.Reserve(room), ends = region.ArcEnds.Reserve(room), kept = scratch.Reserve(room);
        fixed (Point2* verticesAt = &vertices[0], endsAt = &ends[0], keptAt = &kept[0])
        {
            corners = new Pinned<Point2>(verticesAt, vertices.Length);
            arcEnds = new Pinned<Point2>(endsAt, ends.Length);
            keptOffsets = new Pinned<Point2>(keptAt, kept.Length);
            RingSum sum = default;
            if (beams.Range < LeastRange || !TryWalk(count, useVectors) ||
                (endCount != 1 && !Shoelace.TrySum(keptOffsets, cornerCount, rounding, useVectors, out sum)))
            {
                return false;
            }

            (region.Vertices.Count, region.ArcEnds.Count, region.HasOpenSector) = (cornerCount, endCount, endCount > 0);
            region.EndAtRange(beams.Range, sum.Area, sum.LeastTrusted);
            return true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryWalk(int count, bool useVectors)
    {
        Pinned<Point2> past = offsets + count;
        past[0] = offsets[0];
        past[1] = past[2] = past[3] = past[4] = default;
        owners[count] = owners[0];
        int startsOutside = 0;
        for (int first = 0; first < count; first += CircleTests.MostSides)
        {
            int sides = Math.Min(count - first, CircleTests.MostSides);
            if (!CircleTests.TryTest(offsets + first, sides, beams.Range, useVectors, out ulong inside, out ulong mayDip))
                return false;

            // A ring that starts outside starts with its last arc, for which one place is kept.
            if (first == 0)
                cornerCount = endCount = startsOutside = (int)(~inside & 1);
            ulong all = (1UL << sides) - 1, crosses = (inside ^ (inside >> 1)) & all;
            int endsBefore = endCount;
            ulong dips = AddArcEnds(first, inside, crosses, mayDip & all);
            CopyCorners(first, inside & all, crosses, dips);
            cornerCount += Bits.Count(inside & all) + endCount - endsBefore;
        }

        if (startsOutside == 0)
            return true;

        // The whole circle has a start and no end.
        Point2 start = endCount == 1 ? new Point2(beams.Range, 0) : arcEnds[--endCount];
        Put(0, 0, start.X, start.Y);
        cornerCount -= cornerCount > 1 ? 1 : 0;
        return true;
    }

    // Returns the sides that do dip in.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong AddArcEnds(int first, ulong inside, ulong crosses, ulong dips)
    {
        int lead = cornerCount - endCount;
        for (ulong rest = crosses | dips; rest != 0; rest &= rest - 1)
        {
            ulong before = ~rest & (rest - 1);
            int side = Bits.Count(before), owner = owners[first + side], leaves = (int)(inside >> side) & 1;
            int place = lead + endCount + Bits.Count(inside & before) + leaves;
            if ((dips >> side & 1) != 0)
            {
                dips ^= TryAddDip(owner, place) ? 0 : before + 1;
            }
            else if (owner < 0)
            {
                // The ray is the outer sector's: the next one's on the way out, and the last one's on the way in.
                int ray = (owners[first + side + 1] & -leaves) | (~owner & (leaves - 1));
                Point2 end = RangeCut.OnCircle(beams.Viewpoint, RayOf(ray), beams.Range);
                Put(place, endCount++, end.X, end.Y);
            }
            else
            {
                ulong wall = entries[owner].Ends;
                Chord chord = new(beams.Viewpoint, beams.Points[(int)wall], beams.Points[(int)(wall >> 32)], beams.Range);
                Point2 end = chord.At(((2 * leaves) - 1) * chord.Half);
                Put(place, endCount++, end.X, end.Y);
            }
        }

        return dips;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void CopyCorners(int first, ulong inside, ulong crosses, ulong dips)
    {
        Pinned<Point2> from = ring + first, fromOffsets = offsets + first;
        Pinned<Point2> to = corners + cornerCount, toOffsets = keptOffsets + cornerCount;
        for (long kept = 0; inside != 0; inside &= inside - 1, kept++)
        {
            ulong before = ~inside & (inside - 1);
            long corner = Bits.Count(before), place = kept + Bits.Count(crosses & before);
            if (dips != 0)
                place += 2 * Bits.Count(dips & before);
            to[place] = from[corner];
            toOffsets[place] = fromOffsets[corner];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Put(long place, long end, double x, double y)
    {
        arcEnds[end] = keptOffsets[place] = new Point2(x, y);
        corners[place] = new Point2(beams.Viewpoint.X + x, beams.Viewpoint.Y + y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Point2 RayOf(int entry) =>
        ref entries[entry].Ray >= 0 ? ref beams.Points[entries[entry].Ray] : ref beams.LoosePoints[~entries[entry].Ray];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryAddDip(int owner, int place)
    {
        if (owner < 0)
            return false;

        ulong wall = entries[owner].Ends;
        RangeCut cut = default;
        Sector sector = new(RayOf(owner), RayOf(owner + 1), beams.Points[(int)wall], beams.Points[(int)(wall >> 32)], 0);
        if (!cut.TryCut(beams.Viewpoint, sector, beams.Range))
            return false;
        Put(place, endCount++, cut.StartOffset.X, cut.StartOffset.Y);
        Put(place + 1, endCount++, cut.EndOffset.X, cut.EndOffset.Y);
        return true;
    }
}
