using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;
using static Sightline.Scenes.BeamTree;

namespace Sightline.Scenes;

/// <summary>
/// The hot loop where there are no vectors, as on Mono and in Unity. It tests the true points in plain doubles against one error
/// bound a step. Only the count of a cell's corners is a branch to guess: the tests are summed, to give the first edge that the
/// beam meets and the last.
/// </summary>
internal static unsafe class ScalarWave
{
    /// <summary>Runs until a beam needs an exact step, no beam is left, or a set would start past the tree's limit.</summary>
    public static void Run(BeamTree beams, CellTable table, in Box2 map, in ExactStep exact)
    {
        // A step that is not an exact one meets only corners within the map's box.
        (double x, double y) = beams.Viewpoint;
        double farthest = Math.Abs(map.Min.X - x) + Math.Abs(map.Max.X - x) + Math.Abs(map.Min.Y - y) + Math.Abs(map.Max.Y - y);
        fixed (int* tree = &beams.Words[0], cellWords = &table.Words[0])
        fixed (Point2* points = &table.Points[0])
        {
            Pinned<int> exits = new Pinned<int>(cellWords, table.Words.Length) + (2L * table.RowLength);
            Pinned<Point2> corners = new(points, table.Points.Length);
            Run(beams, beams.Pin(tree), exits, exits + table.RowLength, corners, farthest, exact);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run(
        BeamTree beams, Pinned<int> tree, Pinned<int> exits, Pinned<int> vertices, Pinned<Point2> points, double farthest,
        in ExactStep exact)
    {
        double eyeX = beams.Viewpoint.X, eyeY = beams.Viewpoint.Y, reach = beams.ReachSquared;
        double errorPerUnit = 2 * Determinant.RelativeError * farthest;
        ulong live = beams.Live.Bits, children = beams.Children.Bits;
        long firstLive = beams.Live.First, count = beams.Count, firstChild = beams.Children.First;
        long next = Bits.TrailingZeros(live);
        while (true)
        {
            if (live == 0)
            {
                if (beams.TryDequeue(out BeamSet waiting))
                    (live, firstLive) = (waiting.Bits, waiting.First);
                else if (children != 0 && count <= beams.Limit)
                    (live, firstLive, children, firstChild) = (children, firstChild, 0, count);
                else
                    break;
                next = Bits.TrailingZeros(live);
            }

            if (count - firstChild > FullSet)
            {
                if (count > beams.Limit)
                    break;
                beams.Enqueue(new BeamSet(children, firstChild));
                (children, firstChild) = (0, count);
            }

            // Finding the next beam now keeps it from waiting behind this step's wrong guess.
            Pinned<int> beam = tree + (firstLive + next);
            next = Bits.TrailingZeros(live & (live - 1));
            if (reach < double.PositiveInfinity &&
                !Reach.Meets(points[beam[VertexRow]], points[beam[VertexRow + 1]], eyeX, eyeY, reach))
            {
                beam[ExitRow] = Exit.Beyond;
                live &= live - 1;
                continue;
            }

            int portal = beam[ExitRow], right = beam[LinkRow], left = beam[LeftRow];
            if ((portal & Exit.ExactBit) != 0 && !exact.IsOpenDoor(portal))
                break;

            int rightVertex = tree[(long)right + VertexRow], leftVertex = tree[(long)left + VertexRow];
            ref Point2 onRight = ref rightVertex >= 0 ? ref points[rightVertex] : ref beams.LoosePoints[~rightVertex];
            ref Point2 onLeft = ref leftVertex >= 0 ? ref points[leftVertex] : ref beams.LoosePoints[~leftVertex];
            double rightX = onRight.X - eyeX, rightY = onRight.Y - eyeY, leftX = onLeft.X - eyeX, leftY = onLeft.Y - eyeY;
            double size = Math.Abs(rightX) + Math.Abs(rightY) + (Math.Abs(leftX) + Math.Abs(leftY));
            double bound = (errorPerUnit * size) + Bounded.Underflow;

            // The entry's own ends need no test.
            Pinned<int> corners = vertices + Exit.PositionOf(portal), ways = exits + Exit.PositionOf(portal);
            int first = 0, last = 0;
            uint stops = 0;
            long corner = Exit.WaysOut(portal) - 1;
            do
            {
                ref Point2 point = ref points[(uint)corners[corner]];
                double x = point.X - eyeX, y = point.Y - eyeY;
                double pastRight = (rightX * y) - (rightY * x), beforeLeft = (x * leftY) - (y * leftX);
                if (!(Math.Abs(pastRight) > bound && Math.Abs(beforeLeft) > bound))
                    break;
                first += pastRight < bound ? 1 : 0;
                last += beforeLeft > bound ? 1 : 0;
                stops = (2 * stops) + ((uint)ways[corner] >> 31);
            }
            while (--corner != 0);
            if (corner != 0)
                break;

            int more = last - first;
            stops = (2 * stops) + ((uint)ways[0] >> 31);
            children |= (ulong)((~stops >> first) & ((2u << more) - 1)) << (int)(count - firstChild);
            Pinned<int> run = tree + count;
            Store(run, corners + first, ways + first, (ulong)count);
            run[LinkRow] = right;
            run[(long)more + LeftRow] = left;
            tree[(long)right + LinkRow] = (int)count;
            tree[(long)right + LeftRow] = run[LeftRow];
            count += VectorLength;
            live &= live - 1;
        }

        beams.Live = new BeamSet(live, firstLive);
        beams.Children = new BeamSet(children, firstChild);
        beams.Count = (int)count;
    }

    /// <summary>Writes a whole run of slots, however few are wanted. Each is its own right ray; the next is its left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Pinned<int> run, Pinned<int> vertices, Pinned<int> exits, ulong slot)
    {
        const ulong Both = (1UL << 32) + 1;
        run.At<Row>(VertexRow) = vertices.At<Row>(0);
        run.At<Row>(ExitRow) = exits.At<Row>(0);
        ulong pair = (slot * Both) + (1UL << 32);
        run.At<ulong>(LinkRow) = run.At<ulong>(LeftRow - 1) = pair;
        run.At<ulong>(LinkRow + 2) = run.At<ulong>(LeftRow + 1) = pair += 2 * Both;
        run.At<ulong>(LinkRow + 4) = run.At<ulong>(LeftRow + 3) = pair += 2 * Both;
        run.At<ulong>(LinkRow + 6) = run.At<ulong>(LeftRow + 5) = pair + (2 * Both);
    }

    /// <summary>One field of a run of slots, to be copied whole.</summary>
    private readonly record struct Row(ulong A, ulong B, ulong C, ulong D);
}
