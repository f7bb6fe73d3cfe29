#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sightline.Geometry;
using Sightline.Regions;
using static Sightline.Scenes.BeamTree;
using static Sightline.Scenes.Lanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Sightline.Scenes;

/// <summary>Does <see cref="Seeding"/>'s work in the sketch, for a viewpoint that is surely inside a cell.</summary>
internal static unsafe class WaveSeeding
{
    /// <summary>Starts a view's first beams. After a wall or a close call it returns false, and has started none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TrySeed(CellTable table, int guess, in ViewLimits limits, BeamTree beams)
    {
        fixed (int* treeWords = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> tree = beams.Pin(treeWords), cells = new(cellWords, table.Words.Length);
            if (limits.HasCone)
                return TrySeedCone(table, cells, guess, limits, beams, tree);
            int cell = CellRound(table, cells, guess, beams.Eye);
            if (cell == 0)
                return false;

            int count = Exit.WaysOut(cell) + 1;
            StartRun(table, cells + Exit.PositionOf(cell), count, beams, tree, 0);
            tree[count + XRow] = tree[XRow];
            tree[count + YRow] = tree[YRow];
            CloseRing(tree, count);
            return true;
        }
    }

    // The cell that surely holds a point, found by a walk from a guess; or 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellRound(CellTable table, Pinned<int> cells, int cell, Dot eye)
    {
        Floats eyeX = All(eye.X), eyeY = All(eye.Y);
        long row = table.RowLength;
        for (int hop = 0; hop < CellGrid.MostHops && cell != 0; hop++)
        {
            Pinned<int> corner = cells + Exit.PositionOf(cell);
            Floats x = corner.At<Floats>(0) - eyeX, y = corner.At<Floats>(row) - eyeY, size = Larger(x, y);
            Floats nextX = corner.At<Floats>(1) - eyeX, nextY = corner.At<Floats>(row + 1) - eyeY;
            Floats turn = Cross(x, y, nextX, nextY, Floats.Zero), tolerance = size + Larger(nextX, nextY);
            uint edges = (2u << Exit.WaysOut(cell)) - 1;
            if ((edges & ~Mask(Vector256.GreaterThan(turn, tolerance))) == 0)
                return cell;

            uint ways = edges & ~Mask(corner.At<Floats>(2 * row)) & Mask(Vector256.LessThan(turn, -tolerance));
            cell = ways == 0 ? 0 : table.CellBeyond(corner[(2 * row) + Bits.TrailingZeros(ways)]);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TrySeedCone(
        CellTable table, Pinned<int> cells, int guess, in ViewLimits limits, BeamTree beams, Pinned<int> tree)
    {
        // The rays come first, so that their long sums overlap the walk.
        Cone cone = new(beams.Viewpoint, limits);
        Dot right = Sketch.Direction(beams.Viewpoint, cone.Right), left = Sketch.Direction(beams.Viewpoint, cone.Left);
        int cell = CellRound(table, cells, guess, beams.Eye);
        if (cell == 0)
            return false;

        Pinned<int> corner = cells + Exit.PositionOf(cell);
        Floats x = corner.At<Floats>(0) - All(beams.Eye.X), y = corner.At<Floats>(table.RowLength) - All(beams.Eye.Y);
        Floats pastRight = Cross(x, y, All(right.X), All(right.Y), Floats.Zero);
        Floats beforeLeft = Cross(All(left.X), All(left.Y), x, y, Floats.Zero);
        Floats isSure = Vector256.GreaterThan(Smaller(pastRight, beforeLeft), Larger(x, y) + All(Sketch.DirectionSize));
        int corners = Exit.WaysOut(cell) + 1;
        uint all = (1u << corners) - 1;
        if ((all & ~Mask(isSure)) != 0 || !cone.IsWedge)
            return false;

        // The edges' corners must be one run of the table, and fit a vector.
        (int start, int count) = Seeding.EdgesWithin(cone, corners, all & Mask(pastRight), all & Mask(beforeLeft));
        if (start + count >= (2 * corners) - 1 || count >= VectorLength)
            return false;

        beams.OpenCone(cone, right, left);
        StartRun(table, corner + start, count, beams, tree, VectorLength);
        beams.CloseCone(VectorLength, VectorLength + count - 1);
        return true;
    }

    // Starts a beam at each of some edges in a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StartRun(CellTable table, Pinned<int> corner, int count, BeamTree beams, Pinned<int> tree, int slot)
    {
        long row = table.RowLength;
        Floats eyeX = All(beams.Eye.X), eyeY = All(beams.Eye.Y), exits = corner.At<Floats>(2 * row);
        Floats x = corner.At<Floats>(0) - eyeX, y = corner.At<Floats>(row) - eyeY;
        if (beams.HasRange)
        {
            Floats nextX = corner.At<Floats>(1) - eyeX, nextY = corner.At<Floats>(row + 1) - eyeY;
            exits = Wave.StopBeyond(All(table.Sketch.ReachSquared(beams.Range)), x, y, nextX, nextY, exits);
        }

        Floats numbers = (Numbers + Vector256.Create(slot)).AsSingle();
        Wave.Store(tree + slot, x, y, exits, corner.At<Floats>(3 * row), numbers, numbers);
        beams.Children = new BeamSet((((1u << count) - 1) & ~Mask(exits)) << slot, 0);
        beams.Count = 2 * VectorLength;
    }
}
#endif
