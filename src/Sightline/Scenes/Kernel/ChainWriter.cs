using System.Runtime.CompilerServices;
using Sightline.Regions;
using static Sightline.Scenes.BeamTree;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace Sightline.Scenes;

/// <summary>
/// Follows a finished tree's chain for a <see cref="FastOutline"/>. It writes the packed sectors, the ring with its hits still to
/// be constructed, and the owners that a <see cref="RingCut"/> reads.
/// </summary>
internal ref struct ChainWriter(
    BeamTree beams, Pinned<int> tree, Pinned<Point2> points, Pinned<Point2> corners, Pinned<Point2> offsets,
    Pinned<int> owners, Pinned<PackedSector> entries, Pinned<Hit> hits, long room)
{
    public Pinned<Hit> NextHit = hits;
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
                AddPlainRays<Ranged>();
            else
                AddPlainRays<Unranged>();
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

    // Between marks, a ray either parts two beams on one wall, or is through the end of the last wall or the start of the
    // next. Any other corner on it would have been a close call, and so an alias.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddPlainRays<TRange>()
        where TRange : struct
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
            if (typeof(TRange) == typeof(Ranged) && (uint)through != (uint)wall & (uint)through != lastEnd)
                break;
            right = (uint)words[right + LeftRow];
            ref PackedSector written = ref entries[entry];
            written.Ends = wall;
            written.Ray = (int)through;
            written.Stop = exit;
#if NET
                if (Avx.IsSupported)
                {
                    Vector256<double> twice = points.As<double>().Twice(2 * through);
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
            hit[0].Entry = (uint)(entry - 1 + isAfter);
            hit[0].Place = (uint)(place + (2 * isAfter));
            hit += extra;
            if (typeof(TRange) == typeof(Ranged))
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
        entries[Entries++] = new PackedSector { Ends = wall, Ray = tree[right + VertexRow], Stop = exit };
        AddCorner(right, (uint)wall, keep);
        owners[Count - 1] = Entries - 1;
        (lastWall, ray) = (wall, tree[right + LeftRow]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMark(int mark)
    {
        entries[Entries++] = new PackedSector { Ray = tree[ray + VertexRow], Stop = mark };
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
