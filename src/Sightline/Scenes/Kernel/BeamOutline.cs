#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;
using static Sightline.Scenes.BeamTree;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace Sightline.Scenes;

/// <summary>
/// Writes a view's corners straight from its beams, with no sectors. Most corners are vertices of the map and are only
/// copied; one that lies along a wall is noted as a <see cref="Hit"/>, to be constructed with the others.
/// </summary>
internal sealed unsafe class BeamOutline
{
    private const int Overrun = 8;

    // A larger view is traced from its sectors, which needs no second copy of its corners.
    private const int MostLinks = 1 << 18;

    // The corners less the viewpoint, before they are rounded to map coordinates.
    private readonly Buffer<Point2> offsets = new();
    private readonly Buffer<Hit> hits = new();

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    /// <summary>Fills a region. It leaves to the sectors every view that is not plain.</summary>
    /// <remarks>
    /// That is one that is empty, huge or open, whose ends lie on one wall, or that has a side as short as a rounding or a
    /// number close to cancelling.
    /// </remarks>
    /// <param name="beams">A finished tree.</param>
    /// <param name="links">A bound on the links in its chain.</param>
    /// <param name="map">The box round the map.</param>
    /// <param name="region">The region.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryTrace(BeamTree beams, int links, in Box2 map, RegionData region)
    {
        if (links > MostLinks)
            return false;

        int most = (2 * links) + Overrun;
        fixed (int* tree = &beams.First)
        fixed (Point2* points = &beams.Points[0], corners = &region.Vertices.Reserve(most)[0])
        fixed (Point2* offset = &offsets.Reserve(most)[0])
        fixed (Hit* hit = &hits.Reserve(most)[0])
        {
            ChainWriter writer = new(beams, tree, points, corners, offset, hit);
            if (!writer.TryFollowChain() ||
                !Hits.TryConstruct(hit, writer.NextHit, points, beams.Viewpoint, (double*)corners, (double*)offset) ||
                !Shoelace.TryArea(offset, writer.Count, Rounding(map, beams.Viewpoint), out double area))
            {
                return false;
            }

            region.FinishOutlined(writer.Count, area, writer.HasWedges ? 0 : writer.Sectors, beams);
            return true;
        }
    }

    // More than a corner can move as it is rounded to map coordinates, and as it is kept to its wall's box. The second
    // undoes some of the error in its distance, which cancelling may have multiplied.
    private static double Rounding(in Box2 map, Point2 viewpoint)
    {
        double x = Math.Abs(map.Min.X - viewpoint.X) + Math.Abs(map.Max.X - viewpoint.X);
        double y = Math.Abs(map.Min.Y - viewpoint.Y) + Math.Abs(map.Max.Y - viewpoint.Y);
        return 48 * Bounded.Roundoff * (Math.Abs(viewpoint.X) + Math.Abs(viewpoint.Y) + ((x + y) / Determinant.WellConditioned));
    }

    private ref struct ChainWriter(BeamTree beams, int* tree, Point2* points, Point2* corners, Point2* offsets, Hit* hits)
    {
        public Hit* NextHit = hits;
        public int Count;
        public int Sectors;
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
            StartSector(ray, firstWall, HasWedges, 1);
            while (true)
            {
                AddPlainRays();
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

                AddCorner(ray, lastWall, EndOf(lastWall), 1);
                StartSector(right, wall, hasGap, hasGap || (uint)wall != EndOf(lastWall) ? 1 : 0);
            }
        }

        private static uint EndOf(ulong wall) => (uint)(wall >> 32);

        // A beam's start vertex in the low half, and its end vertex in the high half.
        private readonly ulong WallOf(int beam) => *(ulong*)(tree + beam + VertexRow);

        // Between marks, a ray either parts two beams on one wall, or is through the end of the last wall or the start of the
        // next. Any other corner on it would have been a close call, and so an alias.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AddPlainRays()
        {
            int* words = tree;
            Point2* vertices = points;
            double* corner = (double*)corners, offset = (double*)offsets;
            Hit* hit = NextHit;
            Doubles origin = Vector256.Create(beams.Viewpoint.X, beams.Viewpoint.Y, beams.Viewpoint.X, beams.Viewpoint.Y);
            long right = ray, place = 2L * Count;
            ulong last = lastWall;
            while (true)
            {
                long next = (uint)words[right + LinkRow];
                uint lastEnd = EndOf(last);
                if (words[next + ExitRow] >= Exit.Open || (uint)words[next + 1 + VertexRow] == lastEnd)
                    break;

                ulong through = (uint)words[right + VertexRow];
                right = (uint)words[right + LeftRow];
                hit->Before = last;
                hit->After = last = *(ulong*)(words + next + VertexRow);
                hit->Place = (uint)place;
                hit->Side = (byte)((uint)through != (uint)last ? 1 : 0);
                Doubles twice = Avx.BroadcastVector128ToVector256((double*)(vertices + through));
                twice.Store(corner + place);
                (twice - origin).Store(offset + place);
                long extra = (uint)last != lastEnd ? 1u : 0u;
                hit += extra;
                place += (2 * extra) + 2;
            }

            int count = (int)(place >> 1);
            Sectors += count - Count - (int)((ulong)((byte*)hit - (byte*)NextHit) / (uint)sizeof(Hit));
            (lastWall, ray, Count) = (last, (int)right, count);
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
        private void StartSector(int right, ulong wall, bool startsWedge, int keep)
        {
            if (startsWedge)
            {
                corners[Count] = beams.Viewpoint;
                offsets[Count++] = default;
            }

            AddCorner(right, wall, (uint)wall, keep);
            (lastWall, ray) = (wall, tree[right + LeftRow]);
            Sectors++;
        }

        // The first sector and the last may be parts of one, which only the sectors can join.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool TryClose(ulong firstWall)
        {
            AddCorner(ray, lastWall, EndOf(lastWall), HasWedges | (uint)firstWall != EndOf(lastWall) ? 1 : 0);
            return HasWedges || firstWall != lastWall;
        }

        // Where a ray meets a wall, unless keep is 0. That is a hit if the ray is not through the given end of it.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddCorner(int slot, ulong wall, uint wallEnd, int keep)
        {
            int through = tree[slot + VertexRow];
            Point2 point = corners[Count] = through >= 0 ? points[through] : beams.PointOf(slot);
            offsets[Count] = new Point2(point.X - beams.Viewpoint.X, point.Y - beams.Viewpoint.Y);
            *NextHit = new Hit { Before = wall, Place = 2 * (uint)Count };
            NextHit += keep & ((uint)through != wallEnd ? 1 : 0);
            Count += keep;
        }
    }
}
#endif
