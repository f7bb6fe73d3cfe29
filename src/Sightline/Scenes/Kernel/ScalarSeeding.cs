using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;
using static Sightline.Scenes.BeamTree;

namespace Sightline.Scenes;

/// <summary>Starts a <see cref="ScalarWave"/>'s first beams, for a viewpoint that the sketch shows to be inside a cell.</summary>
internal static unsafe class ScalarSeeding
{
    /// <summary>After a wall or a close call it returns false, and has started none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TrySeed(CellTable table, int guess, in ViewLimits limits, BeamTree beams)
    {
        int cell = CellRound(table, guess, beams.Eye, out uint stops);
        if (cell == 0)
            return false;
        if (limits.HasCone)
            return Seeding.TrySeedCone(table, cell, new Cone(beams.Viewpoint, limits), beams);

        fixed (int* treeWords = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> tree = beams.Pin(treeWords);
            Pinned<int> exits = new Pinned<int>(cellWords, table.Words.Length) + (Exit.PositionOf(cell) + (2L * table.RowLength));
            int count = Exit.WaysOut(cell) + 1;
            ScalarWave.Store(tree, exits + table.RowLength, exits, 0);
            CloseRing(tree, count);
            (beams.Children, beams.Count) = (new BeamSet(((1u << count) - 1) & ~stops, 0), 2 * VectorLength);
            return true;
        }
    }

    // The cell that surely holds a point, found by a walk from a guess; or 0. It also tells which edges are stops.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellRound(CellTable table, int cell, Dot eye, out uint stops)
    {
        stops = 0;
        for (int hop = 0; hop < CellGrid.MostHops && cell != 0; hop++)
        {
            int first = Exit.PositionOf(cell), corners = Exit.WaysOut(cell) + 1;
            uint unsure = stops = 0;
            Dot next = table.DotAt(first) - eye;
            for (int position = first + corners - 1; position >= first; position--)
            {
                Dot corner = table.DotAt(position) - eye;
                float tolerance = Math.Abs(corner.X) + Math.Abs(corner.Y) + (Math.Abs(next.X) + Math.Abs(next.Y));
                unsure = (2 * unsure) + ((corner.X * next.Y) - (corner.Y * next.X) > tolerance ? 0u : 1u);
                stops = (2 * stops) + ((uint)table.ExitAt(position) >> 31);
                next = corner;
            }

            if (unsure == 0)
                return cell;
            uint ways = unsure & ~stops;
            cell = ways == 0 ? 0 : table.CellBeyond(table.ExitAt(first + (int)Bits.TrailingZeros(ways)));
        }

        return 0;
    }
}
