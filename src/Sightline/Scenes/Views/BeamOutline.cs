#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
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

    // The corners less the viewpoint, before they are rounded to map coordinates.
    private readonly Buffer<Point2> offsets = new();
    private readonly Buffer<Hit> hits = new();

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    /// <summary>Fills a region, unless a sector is open or a number is close to cancelling.</summary>
    /// <param name="beams">A finished tree.</param>
    /// <param name="links">A bound on the links in its chain.</param>
    /// <param name="map">The box round the map.</param>
    /// <param name="region">The region.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryTrace(BeamTree beams, int links, in Box2 map, RegionData region)
    {
        int most = (2 * links) + Overrun;
        fixed (int* tree = &beams.First)
        fixed (Point2* points = &beams.Points[0], corners = &region.Vertices.Reserve(most)[0])
        fixed (Point2* offset = &offsets.Reserve(most)[0])
        fixed (Hit* hit = &hits.Reserve(most)[0])
        {
            Pen pen = new(beams, tree, points, corners, offset, hit);
            if (!pen.TryFollowChain() ||
                !Hits.TryConstruct(hit, pen.NextHit, tree + VertexRow, points, beams.Viewpoint, (byte*)corners, (byte*)offset) ||
                !Shoelace.TryArea(offset, pen.Count, Rounding(map, beams.Viewpoint), out double area))
            {
                return false;
            }

            region.FinishOutlined(pen.Count, area, pen.HasWedges ? 0 : pen.Sectors, beams);
            return true;
        }
    }

    // More than a corner can move as it is rounded to map coordinates.
    private static double Rounding(in Box2 map, Point2 viewpoint) => 16 * Bounded.Roundoff * (
        Math.Abs(map.Min.X) + Math.Abs(map.Min.Y) + Math.Abs(map.Max.X) + Math.Abs(map.Max.Y) +
        Math.Abs(viewpoint.X) + Math.Abs(viewpoint.Y));

    private ref struct Pen(BeamTree beams, int* tree, Point2* points, Point2* corners, Point2* offsets, Hit* hits)
    {
        public Hit* NextHit = hits;
        public int Count;
        public int Sectors;
        public bool HasWedges;

        // The last sector's beam, and its left ray.
        private int beam;
        private int ray;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryFollowChain()
        {
            HasWedges = SkipMarks(ref ray);
            int firstBeam = tree[ray + HeirRow];
            if (tree[firstBeam + ExitRow] >= Exit.Open)
                return false;

            StartSector(ray, firstBeam, HasWedges, 1);
            while (true)
            {
                AddPlainRays();
                int right = ray;
                bool hasGap = SkipMarks(ref right);
                int next = tree[right + HeirRow], exit = tree[next + ExitRow];
                if (exit == Exit.End)
                    return TryClose(firstBeam);
                if (exit == Exit.Open)
                    return false;

                if (!hasGap && IsLastEdge(next))
                {
                    ray = tree[right + LeftRow];
                    continue;
                }

                AddCorner(ray, beam, beam + 1, 1);
                StartSector(right, next, hasGap, hasGap || tree[next + VertexRow] != tree[beam + 1 + VertexRow] ? 1 : 0);
            }
        }

        // Between marks, a ray either parts two beams on one wall, or is through the end of the last wall or the start of the
        // next. Any other corner on it would have been a close call, and so an alias.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private void AddPlainRays()
        {
            int* words = tree;
            Point2* vertices = points;
            byte* corner = (byte*)corners, offset = (byte*)offsets;
            Hit* hit = NextHit;
            Doubles origin = Vector256.Create(beams.Viewpoint.X, beams.Viewpoint.Y, beams.Viewpoint.X, beams.Viewpoint.Y);
            long last = beam, right = ray, place = (long)Count * sizeof(Point2), next = (uint)words[right + HeirRow];
            int lastEnd = words[last + 1 + VertexRow], end = words[next + 1 + VertexRow];
            while (words[next + ExitRow] < Exit.Open && end != lastEnd)
            {
                int through = words[right + VertexRow], start = words[next + VertexRow];
                Doubles twice = Avx.BroadcastVector128ToVector256((double*)(vertices + (uint)through));
                twice.Store((double*)(corner + place));
                (twice - origin).Store((double*)(offset + place));
                hit->Beams = last + (next << 32);
                hit->Place = place + (through != start ? 1u : 0u);

                // A hit is as large as a corner.
                long extra = (long)(start != lastEnd ? 1u : 0u) * sizeof(Point2);
                hit = (Hit*)((byte*)hit + extra);
                place += extra + sizeof(Point2);
                (last, lastEnd, right) = (next, end, (uint)words[right + LeftRow]);
                next = (uint)words[right + HeirRow];
                end = words[next + 1 + VertexRow];
            }

            int count = (int)((ulong)place / (uint)sizeof(Point2));
            Sectors += count - Count - (int)(hit - NextHit);
            (beam, ray, Count) = ((int)last, (int)right, count);
            NextHit = hit;
        }

        // Returns whether a gap was among them.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly bool SkipMarks(ref int right)
        {
            bool hasGap = false;
            for (int exit; (exit = tree[tree[right + HeirRow] + ExitRow]) is Exit.Alias or Exit.Unseen; right = tree[right + LeftRow])
                hasGap |= exit == Exit.Unseen;
            return hasGap;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly bool IsLastEdge(int other) =>
            tree[other + VertexRow] == tree[beam + VertexRow] && tree[other + 1 + VertexRow] == tree[beam + 1 + VertexRow];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void StartSector(int right, int next, bool startsWedge, int keep)
        {
            if (startsWedge)
            {
                corners[Count] = beams.Viewpoint;
                offsets[Count++] = default;
            }

            AddCorner(right, next, next, keep);
            (beam, ray) = (next, tree[right + LeftRow]);
            Sectors++;
        }

        // The first sector and the last may be parts of one, which only the sectors can join.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool TryClose(int firstBeam)
        {
            AddCorner(ray, beam, beam + 1, HasWedges | tree[firstBeam + VertexRow] != tree[beam + 1 + VertexRow] ? 1 : 0);
            return HasWedges || !IsLastEdge(firstBeam);
        }

        // Where a ray meets a beam's wall, unless keep is 0. That is a hit if the ray is not through the given end of it.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddCorner(int through, int wall, int wallEnd, int keep)
        {
            Point2 point = corners[Count] = beams.PointOf(through);
            offsets[Count] = new Point2(point.X - beams.Viewpoint.X, point.Y - beams.Viewpoint.Y);
            NextHit->Beams = wall;
            NextHit->Place = (long)Count * sizeof(Point2);
            NextHit += keep & (tree[through + VertexRow] != tree[wallEnd + VertexRow] ? 1 : 0);
            Count += keep;
        }
    }
}
#endif
