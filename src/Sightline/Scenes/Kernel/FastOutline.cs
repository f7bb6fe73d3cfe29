using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// Writes a view's corners and packed sectors straight from its beams, with the same corners as <see cref="PlainOutline"/>.
/// Most are vertices of the map and are only copied; one that lies along a wall is noted as a <see cref="Hit"/>, to be
/// constructed with the others. With a range, that ring goes out to where the beams stopped, and a <see cref="RingCut"/> follows.
/// </summary>
internal sealed class FastOutline
{
    // What may be written past the room: between two looks at it, and by whole vectors. An entry has at most two corners.
    private const int SpareEntries = 4;
    private const int SpareCorners = 16;

    // A larger view is traced from its sectors, which needs no second copy of its corners.
    private const int MostEntries = 1 << 18;

    // The corners less the viewpoint, before they are rounded to map coordinates.
    private readonly Buffer<Point2> offsets = new();
    private readonly Buffer<Hit> hits = new();

    // With a range: the ring before it is cut, the owner of each side, and the offsets after the cut.
    private readonly Buffer<Point2> uncut = new();
    private readonly Buffer<int> owners = new();
    private readonly Buffer<Point2> keptOffsets = new();

    /// <summary>
    /// Fills a region from a finished tree, given the box round the map. It leaves some views to the plain outline.
    /// </summary>
    /// <remarks>
    /// Those are empty, huge or open, or their ends lie on one wall, or they have a side as short as a rounding or a number
    /// close to cancelling, or a corner about on their range's circle.
    /// </remarks>
    public bool TryTrace(BeamTree beams, in Box2 map, RegionData region, bool useVectors) =>
        TryTrace(beams, map, region, useVectors, 1, out bool isFull) ||
        (isFull && TryTrace(beams, map, region, useVectors, Math.Min(beams.CountLinks() + 2, MostEntries), out _));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe bool TryTrace(BeamTree beams, in Box2 map, RegionData region, bool useVectors, int leastRoom, out bool isFull)
    {
        PackedSectors packed = region.Packed;
        PackedSector[] entries = packed.Entries.Reserve(leastRoom + SpareEntries);
        Point2[] points = beams.Points;
        Point2[] corners = (beams.HasRange ? uncut : region.Vertices).Reserve((2 * leastRoom) + SpareCorners);
        int room = Math.Min(Math.Min(entries.Length - SpareEntries, (corners.Length - SpareCorners) >> 1), MostEntries);
        Point2[] offset = offsets.Reserve((2 * room) + SpareCorners);
        Hit[] hit = hits.Reserve((2 * room) + SpareCorners);
        int[] owner = owners.Reserve((2 * room) + SpareCorners);
        fixed (int* tree = &beams.Words[0], ownersAt = &owner[0])
        fixed (Point2* pointsAt = &points[0], cornersAt = &corners[0], offsetsAt = &offset[0])
        fixed (PackedSector* entriesAt = &entries[0])
        fixed (Hit* hitsAt = &hit[0])
        {
            Pinned<PackedSector> firstEntry = new(entriesAt, entries.Length);
            Pinned<Hit> firstHit = new(hitsAt, hit.Length);
            Pinned<Point2> vertices = new(pointsAt, points.Length), ring = new(cornersAt, corners.Length);
            Pinned<Point2> relative = new(offsetsAt, offset.Length);
            Pinned<int> firstOwner = new(ownersAt, owner.Length);
            ChainWriter writer = new(beams, beams.Pin(tree), vertices, ring, relative, firstOwner, firstEntry, firstHit, room);
            bool isTraced = writer.TryFollowChain();
            isFull = !isTraced && writer.Entries >= room;
            if (!isTraced ||
                !Hits.TryConstruct(firstHit, writer.NextHit, firstEntry, vertices, beams.Viewpoint, ring, relative, useVectors))
            {
                return false;
            }

            int sectors = writer.Entries - writer.Marks;
            double rounding = Rounding(map, beams.Viewpoint);
            if (beams.HasRange)
            {
                RingCut cut = new(beams, firstEntry, ring, relative, firstOwner);
                if (!cut.TryCut(writer.Count, rounding, keptOffsets, region, useVectors))
                    return false;
            }
            else
            {
                if (!Shoelace.TrySum(relative, writer.Count, rounding, useVectors, out RingSum sum) || !sum.IsTrusted)
                    return false;
                (region.Vertices.Count, region.Area) = (writer.Count, sum.Area);
                region.SectorsAllRound = writer.HasWedges ? 0 : sectors;
            }

            (packed.Points, packed.Entries.Count, packed.LoosePoints.Count) = (points, writer.Entries, 0);
            foreach (Point2 loose in beams.LoosePoints.Span)
                packed.LoosePoints.Add(loose);
            region.AddPacked(sectors);
            return true;
        }
    }

    // More than a corner can move as it is rounded to map coordinates, and as it is kept to its wall's box. The second
    // undoes some of the error in its distance, which cancelling may have multiplied.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rounding(in Box2 map, Point2 viewpoint)
    {
        double x = Math.Abs(map.Min.X - viewpoint.X) + Math.Abs(map.Max.X - viewpoint.X);
        double y = Math.Abs(map.Min.Y - viewpoint.Y) + Math.Abs(map.Max.Y - viewpoint.Y);
        return 48 * Bounded.Roundoff * (Math.Abs(viewpoint.X) + Math.Abs(viewpoint.Y) + ((x + y) / Determinant.WellConditioned));
    }
}
