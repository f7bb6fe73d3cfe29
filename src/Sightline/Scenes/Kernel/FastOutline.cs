using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;
using static Sightline.Scenes.BeamTree;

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

    /// <summary>Fills a region from a finished tree, given the box round the map. It leaves some views to the plain outline.</summary>
    /// <remarks>
    /// Those are empty, huge or open, or their ends lie on one wall, or they have a side as short as a rounding or a number
    /// close to cancelling.
    /// </remarks>
    public bool TryTrace(BeamTree beams, in Box2 map, RegionData region, bool useVectors) =>
        TryTrace(beams, map, region, useVectors, 1, out bool isFull) ||
        (isFull && TryTrace(beams, map, region, useVectors, Math.Min(beams.CountLinks() + 2, MostEntries), out _));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe bool TryTrace(BeamTree beams, in Box2 map, RegionData region, bool useVectors, int leastRoom, out bool isFull)
    {
        PackedSectors packed = region.Packed;
        PackedSector[] entries = packed.Entries.Reserve(leastRoom + SpareEntries);
        Point2[] points = beams.Points, corners = (beams.HasRange ? uncut : region.Vertices).Reserve((2 * leastRoom) + SpareCorners);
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
            ChainWriter writer = new(beams, beams.Pin(tree), vertices, ring, relative, firstOwner, firstEntry, room) { NextHit = firstHit };
            bool isTraced = writer.TryFollowChain();
            isFull = !isTraced && writer.Entries >= room;
            if (!isTraced || !Hits.TryConstruct(firstHit, writer.NextHit, firstEntry, vertices, beams.Viewpoint, ring, relative, useVectors))
                return false;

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
                if (!Shoelace.TrySum(relative, writer.Count, rounding, useVectors, out RingSum sum) || !(sum.Area > sum.LeastTrusted))
                    return false;
                (region.Vertices.Count, region.Area, region.SectorsAllRound) = (writer.Count, sum.Area, writer.HasWedges ? 0 : sectors);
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

    private ref struct ChainWriter(
        BeamTree beams, Pinned<int> tree, Pinned<Point2> points, Pinned<Point2> corners, Pinned<Point2> offsets,
        Pinned<int> owners, Pinned<PackedSector> entries, long room)
    {
        public Pinned<Hit> NextHit;
        public int Entries;
        public int Count;
        public int Marks;
        public bool HasWedges;

        // The last sector's wall, and its left ray.
        private ulong lastWall;
        private int ray;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryFollowChain()
        {
            HasWedges = SkipMarks(ref ray, out int first);
            if (tree[first + ExitRow] >= Exit.Open)
                return false;

            ulong firstWall = WallOf(first);
            StartSector(ray, first, HasWedges, 1);
            while (true)
            {
                if (beams.HasRange)
                    AddOwnedRays();
                else
                    AddPlainRays();
                if (Entries >= room)
                    return false;

                int right = ray;
                bool hasGap = SkipMarks(ref right, out int next);
                if (tree[next + ExitRow] >= Exit.Open)
                    return tree[next + ExitRow] == Exit.End && TryClose(firstWall);

                ulong wall = WallOf(next);
                if (!hasGap && wall == lastWall)
                {
                    ray = tree[right + LeftRow];
                    continue;
                }

                AddCorner(ray, EndOf(lastWall), 1);
                if (right != ray)
                    AddMark(hasGap ? PackedSector.Gap : PackedSector.SameRay);
                StartSector(right, next, hasGap, hasGap || (uint)wall != EndOf(lastWall) ? 1 : 0);
            }
        }

        private static uint EndOf(ulong wall) => (uint)(wall >> 32);

        // A beam's start vertex in the low half, and its end vertex in the high half.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly ulong WallOf(int beam) => tree.At<ulong>((long)beam + VertexRow);

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AddPlainRays() => AddRays(withOwners: false);

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AddOwnedRays() => AddRays(withOwners: true);

        // Between marks, a ray either parts two beams on one wall, or is through the end of the last wall or the start of the
        // next. Any other corner on it would have been a close call, and so an alias.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddRays(bool withOwners)
        {
            Pinned<int> words = tree;
            Pinned<double> corner = corners.As<double>(), offset = offsets.As<double>();
            Pinned<Hit> hit = NextHit;
            double eyeX = beams.Viewpoint.X, eyeY = beams.Viewpoint.Y;
#if NET
            Vector256<double> origin = Vector256.Create(eyeX, eyeY, eyeX, eyeY);
#endif
            long right = ray, place = 2L * Count, entry = Entries;
            for (uint lastEnd = EndOf(lastWall); entry < room; entry++)
            {
                long next = (uint)words[right + LinkRow];
                int exit = words[next + ExitRow];
                ulong wall = words.At<ulong>(next + VertexRow);
                if (exit >= Exit.Open || EndOf(wall) == lastEnd)
                    break;

                long through = (uint)words[right + VertexRow];

                // The sketch prunes later than an exact step does, so one beam may stop at an edge that its neighbour crosses.
                if (withOwners && (uint)through != (uint)wall & (uint)through != lastEnd)
                    break;
                right = (uint)words[right + LeftRow];
                entries[entry] = new PackedSector { Ends = wall, Ray = (int)through, Wall = Exit.WallOf(exit) };
#if NET
                if (Avx.IsSupported)
                {
                    Vector128<double> point = points.At<Vector128<double>>(through);
                    Vector256<double> twice = Vector256.Create(point, point);
                    corner.At<Vector256<double>>(place) = twice;
                    offset.At<Vector256<double>>(place) = twice - origin;
                }
                else
#endif
                {
                    double x = points[through].X, y = points[through].Y;
                    Pinned<double> both = corner + place;
                    (both[0], both[1], both[2], both[3]) = (x, y, x, y);
                    (x, y, both) = (x - eyeX, y - eyeY, offset + place);
                    (both[0], both[1], both[2], both[3]) = (x, y, x, y);
                }

                // A ray between two walls that do not meet has two corners, and the one on the farther wall is a hit.
                long isAfter = (uint)through != (uint)wall ? 1u : 0u, extra = (uint)wall != lastEnd ? 1u : 0u;
                hit[0] = new Hit { Entry = (uint)(entry - 1 + isAfter), Place = (uint)(place + (2 * isAfter)) };
                hit += extra;
                if (withOwners)
                {
                    owners[place >> 1] = ~(int)entry;
                    owners[(place >> 1) + extra] = (int)entry;
                }

                place += (2 * extra) + 2;
                lastEnd = EndOf(wall);
            }

            (lastWall, ray, Count, Entries) = (entries[entry - 1].Ends, (int)right, (int)(place >> 1), (int)entry);
            NextHit = hit;
        }

        // Returns whether a gap was among them.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly bool SkipMarks(ref int right, out int beam)
        {
            bool hasGap = false;
            for (int exit; (exit = tree[(beam = tree[right + LinkRow]) + ExitRow]) is Exit.Alias or Exit.Unseen;)
                (hasGap, right) = (hasGap | exit == Exit.Unseen, tree[right + LeftRow]);
            return hasGap;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void StartSector(int right, int beam, bool startsWedge, int keep)
        {
            if (startsWedge)
            {
                corners[Count] = beams.Viewpoint;
                owners[Count] = ~Entries;
                offsets[Count++] = default;
            }

            ulong wall = WallOf(beam);
            int exit = tree[beam + ExitRow];
            entries[Entries++] = new PackedSector { Ends = wall, Ray = tree[right + VertexRow], Wall = Exit.WallOf(exit) };
            AddCorner(right, (uint)wall, keep);
            owners[Count - 1] = Entries - 1;
            (lastWall, ray) = (wall, tree[right + LeftRow]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddMark(int mark)
        {
            entries[Entries++] = new PackedSector { Ray = tree[ray + VertexRow], Wall = mark };
            Marks++;
        }

        // The first sector and the last may be parts of one, which only the sectors can join.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool TryClose(ulong firstWall)
        {
            AddCorner(ray, EndOf(lastWall), HasWedges | (uint)firstWall != EndOf(lastWall) ? 1 : 0);
            AddMark(PackedSector.SameRay);
            return HasWedges || firstWall != lastWall;
        }

        // Where a ray meets the latest wall, unless keep is 0. That is a hit if the ray is not through the given end of it.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddCorner(int slot, uint wallEnd, int keep)
        {
            int through = tree[slot + VertexRow];
            Point2 point = corners[Count] = through >= 0 ? points[through] : beams.PointOf(slot);
            offsets[Count] = new Point2(point.X - beams.Viewpoint.X, point.Y - beams.Viewpoint.Y);
            owners[Count] = ~Entries;
            NextHit[0] = new Hit { Entry = (uint)Entries - 1, Place = 2 * (uint)Count };
            NextHit += keep & ((uint)through != wallEnd ? 1 : 0);
            Count += keep;
        }
    }
}
