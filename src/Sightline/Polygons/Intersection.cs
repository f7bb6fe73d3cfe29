using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Polygons;

/// <summary>The point where the lines of two edges meet, held as those edges. They must not be parallel.</summary>
internal readonly record struct Intersection(DirectedEdge First, DirectedEdge Second)
{
    /// <summary>1 when the point is left of an edge's line, −1 when right, and 0 when on it.</summary>
    public int SideOf(in DirectedEdge line)
    {
        if (SharedEnd is { } end)
            return Predicates.Orient(line.A, line.B, end);
        if (!Height<Bounded>(line).TrySign(out int sign))
        {
            using (Exact.Open())
                sign = Height<Exact>(line).Sign;
        }

        return sign * Predicates.Cross(First.A, First.B, Second.A, Second.B);
    }

    /// <summary>How far along the first edge the point is, from 0 at its start to 1 at its end, correctly rounded.</summary>
    public double Fraction()
    {
        if (SharedEnd is { } end)
            return end == First.A ? 0 : 1;
        using (Exact.Open())
            return Exact.RoundedRatio(Part<Exact>(), Whole<Exact>());
    }

    /// <summary>The nearest doubles.</summary>
    public Point2 Round() => SharedEnd ?? Crossing.OfLines(First.A, First.B, Second.A, Second.B);

    /// <summary>The vector from an origin to the point. Near that origin it is finer than the rounded point.</summary>
    public Point2 From(Point2 origin)
    {
        if (SharedEnd is { } end)
            return new Point2(end.X - origin.X, end.Y - origin.Y);
        using (Exact.Open())
        {
            Offset<Exact> start = new(origin, First.A), along = new(First.A, First.B);
            Exact part = Part<Exact>(), whole = Whole<Exact>();
            return new Point2(
                Exact.Ratio((start.X * whole) + (along.X * part), whole),
                Exact.Ratio((start.Y * whole) + (along.Y * part), whole));
        }
    }

    private Point2? SharedEnd => First.B == Second.A || First.B == Second.B ? First.B
        : First.A == Second.A || First.A == Second.B ? First.A
        : null;

    private T Part<T>()
        where T : struct, IArithmetic<T> => new Offset<T>(First.A, Second.A).Cross(new Offset<T>(Second.A, Second.B));

    private T Whole<T>()
        where T : struct, IArithmetic<T> => new Offset<T>(First.A, First.B).Cross(new Offset<T>(Second.A, Second.B));

    private T Height<T>(in DirectedEdge line)
        where T : struct, IArithmetic<T>
    {
        Offset<T> along = new(line.A, line.B);
        return (along.Cross(new Offset<T>(line.A, First.A)) * Whole<T>()) +
            (along.Cross(new Offset<T>(First.A, First.B)) * Part<T>());
    }
}
