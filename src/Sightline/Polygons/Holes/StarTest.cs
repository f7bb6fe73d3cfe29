using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Decides exactly whether a hole has a kernel at all, even one that is a segment or a point. It is Seidel's linear
/// programming, in expected linear time: take the edges in random order, and keep the least point, by x and then by y,
/// that is right of none. That point is held as the two lines that meet there.
/// </summary>
internal sealed class StarTest
{
    private readonly Buffer<Segment2> lines = new();

    public bool HasKernel(Point2[] vertices, in RingWalk walk)
    {
        // Two bounds far outside every ring make sure that there is a least point.
        const double Far = -2 * Point2.MaxCoordinate;
        lines.Clear();
        lines.Add(new Segment2(new Point2(Far, 1), new Point2(Far, 0)));
        lines.Add(new Segment2(new Point2(0, Far), new Point2(1, Far)));
        ulong random = 1;
        for (int vertex = walk.First, left = walk.Count; left > 0; vertex = walk.Next(vertex), left--)
        {
            lines.Add(new Segment2(vertices[walk.Next(vertex)], vertices[vertex]));
            random = unchecked((random * 6364136223846793005) + 1442695040888963407);
            int other = 2 + (int)((random >> 33) % (ulong)(lines.Count - 2));
            (lines[other], lines.Last) = (lines.Last, lines[other]);
        }

        Segment2 one = lines[0], two = lines[1];
        for (int i = 2; i < lines.Count; i++)
        {
            if (!Excludes(lines[i], one, two))
                continue;
            one = lines[i];
            if (!TryLeastOn(one, lines.Span.Slice(0, i), out two))
                return false;
        }

        return true;
    }

    // Finds the earlier line that sets the least allowed point on this one.
    private static bool TryLeastOn(Segment2 line, ReadOnlySpan<Segment2> earlier, out Segment2 limit)
    {
        int rising = line.Start.X < line.End.X || (line.Start.X == line.End.X && line.Start.Y < line.End.Y) ? 1 : -1;
        limit = earlier[line.Start.X == line.End.X ? 1 : 0];
        foreach (Segment2 other in earlier)
        {
            if (Predicates.Cross(other.Start, other.End, line.Start, line.End) == rising && Excludes(other, line, limit))
                limit = other;
        }

        foreach (Segment2 other in earlier)
        {
            if (Excludes(other, line, limit))
                return false;
        }

        return true;
    }

    // Whether the point where two lines meet is strictly right of a third.
    private static bool Excludes(Segment2 line, Segment2 one, Segment2 two)
    {
        if (!ScaledSide<Bounded>(line, one, two).TrySign(out int sign))
        {
            using (Exact.Open())
                sign = ScaledSide<Exact>(line, one, two).Sign;
        }

        return sign * Predicates.Cross(one.Start, one.End, two.Start, two.End) < 0;
    }

    private static T ScaledSide<T>(Segment2 line, Segment2 one, Segment2 two)
        where T : struct, IArithmetic<T>
    {
        Offset<T> along = new(line.Start, line.End), first = new(one.Start, one.End), second = new(two.Start, two.End);
        return (along.Cross(new Offset<T>(line.Start, one.Start)) * first.Cross(second))
            + (along.Cross(first) * new Offset<T>(one.Start, two.Start).Cross(second));
    }
}
