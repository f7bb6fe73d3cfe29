using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using static Sightline.Scenes.Lanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;
#endif

namespace Sightline.Scenes;

/// <summary>A coarse picture of a scene's cells, from which one load guesses the cell that a point is in.</summary>
internal sealed class CellGrid
{
    /// <summary>After this many cells from the guess, the mesh's own walk is the quicker way to a point.</summary>
    public const int MostHops = 6;

    private const int SquaresPerVertex = 2;

    // A cell with less area than this in each row is seldom the answer, and painting all such could take quadratic time.
    private const float Thinnest = 0.125f;

    private readonly Dot corner;
    private readonly float squaresPerUnit;
    private readonly int columns;
    private readonly int rows;

    // Each square holds the cell under its centre. A border of squares lets the others read their neighbours.
    private readonly int[] squares;

    public CellGrid(CellTable table, Dot min, Dot max, ReadOnlySpan<int> cells)
    {
        (float width, float height) = max - min;
        float count = SquaresPerVertex * (16f + table.Points.Length);
        float side = Math.Max(Math.Max((float)Math.Sqrt(width * height / count), 16 * Math.Max(width, height) / count), 1);
        (corner, squaresPerUnit) = (min - new Dot(side, side), 1 / side);
        (columns, rows) = (3 + (int)(width / side), 3 + (int)(height / side));
        int[] painted = new int[(columns * rows) + ConvexCells.MostCorners];
        foreach (int cell in cells)
            Paint(table, cell, painted);
        squares = Spread(painted);
    }

    /// <summary>A cell at or near a point, as a portal to its first corner; or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellNear(Dot point)
    {
        int column = (int)((point.X - corner.X) * squaresPerUnit), row = (int)((point.Y - corner.Y) * squaresPerUnit);
        return (uint)column < (uint)columns && (uint)row < (uint)rows ? squares[(row * columns) + column] : 0;
    }
#if NET

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Most(Floats counts, Floats values)
    {
        Floats lanes = Vector256.ConditionalSelect(counts, values, Vector256.Create(float.NegativeInfinity));
        Vector128<float> four = Greater(lanes.GetLower(), lanes.GetUpper());
        Vector128<float> two = Greater(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Greater(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Greater(Vector128<float> a, Vector128<float> b) =>
        Vector128.ConditionalSelect(Vector128.GreaterThan(a, b), a, b);

    // An edge has a lane. In each row, those that run down bound the cell on the left, and those that run up on the right.
    private void Paint(CellTable table, int cell, int[] painted)
    {
        int xs = Exit.PositionOf(cell), ys = xs + table.RowLength;
        Floats x = InSquares(table, xs, corner.X), y = InSquares(table, ys, corner.Y);
        Floats dx = InSquares(table, xs + 1, corner.X) - x, dy = InSquares(table, ys + 1, corner.Y) - y;
        Floats isEdge = Vector256.LessThanOrEqual(Numbers, Vector256.Create(Exit.WaysOut(cell))).AsSingle();
        float top = Most(isEdge, y), bottom = -Most(isEdge, -y);
        float area = Vector256.Sum(isEdge & (dy * (x - Vector256.Create(x.ToScalar()) + (0.5f * dx))));
        if (!(area > Thinnest * (top - bottom) && bottom >= 0 && top < rows - 1))
            return;

        Floats slope = dx / dy, runsDown = isEdge & Vector256.LessThan(dy, Floats.Zero);
        Floats runsUp = isEdge & Vector256.GreaterThan(dy, Floats.Zero);
        for (int row = (int)bottom + 1; row <= top; row++)
        {
            Floats across = x + (slope * (Vector256.Create((float)row) - y));
            int last = Math.Min(columns - 2, (int)-Most(runsUp, -across));
            for (int before = Math.Max(0, (int)Most(runsDown, across)); before < last; before += Floats.Count)
            {
                Span<int> run = painted.AsSpan((row * columns) + before + 1, Floats.Count);
                Vector256<int> isInside = Vector256.LessThan(Numbers, Vector256.Create(last - before));
                Vector256.ConditionalSelect(isInside, Vector256.Create(cell), Vector256.Create<int>(run)).CopyTo(run);
            }
        }
    }

    // Eight coordinates, on a scale that has the squares' centres at whole numbers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats InSquares(CellTable table, int word, float zero) =>
        ((Vector256.Create(table.Words, word).AsSingle() - Vector256.Create(zero)) * squaresPerUnit) - Vector256.Create(0.5f);

    // A square whose centre is in a solid takes a neighbour's cell.
    private int[] Spread(int[] painted)
    {
        int[] spread = new int[painted.Length];
        Vector256<int> At(int square) => Vector256.Create(painted, square);
        for (int square = columns; square < (rows - 1) * columns; square += Floats.Count)
        {
            Vector256<int> own = At(square), beside = Vector256.Max(At(square - 1), At(square + 1));
            Vector256<int> near = Vector256.Max(beside, Vector256.Max(At(square - columns), At(square + columns)));
            Vector256.ConditionalSelect(Vector256.Equals(own, Vector256<int>.Zero), near, own).CopyTo(spread, square);
        }

        return spread;
    }
#else

    // In each row, the edges that run down bound the cell on the left, and those that run up on the right.
    private void Paint(CellTable table, int cell, int[] painted)
    {
        Span<Dot> ring = stackalloc Dot[Exit.WaysOut(cell) + 2];
        float top = float.NegativeInfinity, bottom = float.PositiveInfinity, area = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            (float x, float y) = table.DotAt(Exit.PositionOf(cell) + i) - corner;
            (x, y) = ring[i] = new Dot((x * squaresPerUnit) - 0.5f, (y * squaresPerUnit) - 0.5f);
            (top, bottom) = (y > top ? y : top, y < bottom ? y : bottom);
            area += i == 0 ? 0 : (y - ring[i - 1].Y) * ((0.5f * (x + ring[i - 1].X)) - ring[0].X);
        }

        if (!(area > Thinnest * (top - bottom) && bottom >= 0 && top < rows - 1))
            return;

        for (int row = (int)bottom + 1; row <= top; row++)
        {
            float from = 0, to = columns - 2;
            for (int i = 1; i < ring.Length; i++)
            {
                (float dx, float dy) = ring[i] - ring[i - 1];
                float across = ring[i].X + (dx / dy * (row - ring[i].Y));
                (from, to) = (dy < 0 && across > from ? across : from, dy > 0 && across < to ? across : to);
            }

            if (from < to)
                painted.AsSpan((row * columns) + (int)from + 1, (int)to - (int)from).Fill(cell);
        }
    }

    // A square whose centre is in a solid takes a neighbour's cell.
    private int[] Spread(int[] painted)
    {
        int[] spread = new int[painted.Length];
        for (int square = columns; square < (rows - 1) * columns; square++)
        {
            int beside = Math.Max(painted[square - 1], painted[square + 1]);
            int near = Math.Max(beside, Math.Max(painted[square - columns], painted[square + columns]));
            spread[square] = painted[square] != 0 ? painted[square] : near;
        }

        return spread;
    }
#endif
}
