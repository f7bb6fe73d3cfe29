using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>A closed disc, whose radius may be infinite only where a method says so.</summary>
internal readonly record struct Disc(Point2 Centre, double Radius);

/// <summary>
/// A closed part of the line p + t (q − p), for distinct p and q. Its ends are held as the lines that cut it off, so every
/// test on it is exact.
/// </summary>
internal struct Stretch(Point2 p, Point2 q, bool isRay = false)
{
    private readonly Point2 p = p;
    private readonly Point2 q = q;
    private Stop low = new(p, p);
    private Stop high = new(q, q);
    private bool isEndless = isRay;

    private interface IPolynomial
    {
        T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>;
    }

    /// <summary>Keeps what is on or left of the line from c to d, and returns whether anything is left.</summary>
    public bool Clip(Point2 c, Point2 d)
    {
        int atStart = Predicates.Orient(c, d, p), slope = Predicates.Cross(c, d, p, q);
        if (slope == 0 || atStart == slope)
            return atStart >= 0;

        Stop cut = slope > 0 ? new Stop(d, c) : new Stop(c, d);
        if (slope > 0 && Sign(new Gap(cut, low)) > 0)
            low = cut;
        else if (slope < 0 && (isEndless || Sign(new Gap(cut, high)) < 0))
            (high, isEndless) = (cut, false);
        else
            return true;
        return isEndless || Sign(new Gap(low, high)) <= 0;
    }

    /// <summary>Keeps what is in a sector, and returns whether anything is left.</summary>
    public bool Clip(Point2 viewpoint, in Sector sector) =>
        ClipToRays(viewpoint, sector) && (sector.Wall == Sector.Open || Clip(sector.A, sector.B));

    public bool ClipToRays(Point2 viewpoint, in Sector sector) => Clip(viewpoint, sector.Right) && Clip(sector.Left, viewpoint);

    /// <summary>Whether it has a point in a disc, which may be infinite.</summary>
    public readonly bool Meets(Disc disc)
    {
        if (double.IsPositiveInfinity(disc.Radius))
            return true;

        // The point nearest to the centre is an end, or else the foot of the perpendicular.
        return Sign(new Slope(low, disc.Centre)) >= 0 ? Sign(new Power(low, disc)) <= 0
            : !isEndless && Sign(new Slope(high, disc.Centre)) <= 0 ? Sign(new Power(high, disc)) <= 0
            : Sign(new DiscChord(disc)) >= 0;
    }

    /// <summary>Whether it has a point in both discs, the second of which may be infinite.</summary>
    /// <remarks>On a line, three intervals share a point when each two do (Helly's theorem).</remarks>
    public readonly bool Meets(Disc one, Disc other) => Meets(one) && Meets(other) &&
        (double.IsPositiveInfinity(other.Radius) ||
        Sign(new ChordGap(one, other, false)) <= 0 || Sign(new ChordGap(one, other, true)) <= 0);

    /// <summary>Whether its far end is on or outside a disc's circle.</summary>
    public readonly bool Leaves(Disc disc) => isEndless || Sign(new Power(high, disc)) >= 0;

    private readonly int Sign<TPolynomial>(TPolynomial polynomial)
        where TPolynomial : struct, IPolynomial
    {
        if (polynomial.Value<Bounded>(p, q).TrySign(out int sign))
            return sign;
        using (Exact.Open())
            return polynomial.Value<Exact>(p, q).Sign;
    }

    /// <summary>Where the line cd crosses from right to left; or, when c and d are equal, p or q itself.</summary>
    private readonly record struct Stop(Point2 C, Point2 D)
    {
        /// <summary>The stop's t, as a fraction with a positive denominator.</summary>
        public (T Over, T Under) Share<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>
        {
            if (C == D)
                return (Arithmetic.Of<T>(C == p ? 0 : 1), Arithmetic.Of<T>(1));

            Offset<T> cut = new(C, D);
            return (new Offset<T>(p, C).Cross(cut), new Offset<T>(p, q).Cross(cut));
        }

        /// <summary>The vector from a point to the stop, times the denominator.</summary>
        public Offset<T> From<T>(Point2 origin, Point2 p, Point2 q, out T under)
            where T : struct, IArithmetic<T>
        {
            (T over, under) = Share<T>(p, q);
            Offset<T> start = new(origin, p), along = new(p, q);
            return new Offset<T>((start.X * under) + (along.X * over), (start.Y * under) + (along.Y * over));
        }
    }

    /// <summary>Positive when the first stop comes after the second.</summary>
    private readonly struct Gap(Stop first, Stop second) : IPolynomial
    {
        public T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>
        {
            (T Over, T Under) one = first.Share<T>(p, q), other = second.Share<T>(p, q);
            return (one.Over * other.Under) - (other.Over * one.Under);
        }
    }

    /// <summary>Positive when the line is moving away from the centre at a stop.</summary>
    private readonly struct Slope(Stop stop, Point2 centre) : IPolynomial
    {
        public T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T> => stop.From<T>(centre, p, q, out _).Dot(new Offset<T>(p, q));
    }

    /// <summary>Positive when a stop is outside a disc.</summary>
    private readonly struct Power(Stop stop, Disc disc) : IPolynomial
    {
        public T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>
        {
            T distance = stop.From(disc.Centre, p, q, out T under).LengthSquared, radius = under * Arithmetic.Of<T>(disc.Radius);
            return distance - (radius * radius);
        }
    }

    /// <summary>The square of half the chord that a disc cuts from the line, times |q − p|²; negative when it misses.</summary>
    private readonly struct DiscChord(Disc disc) : IPolynomial
    {
        public T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>
        {
            Offset<T> along = new(p, q);
            T height = along.Cross(new Offset<T>(p, disc.Centre)), radius = Arithmetic.Of<T>(disc.Radius);
            return (radius * radius * along.LengthSquared) - (height * height);
        }
    }

    /// <summary>
    /// Chords with half-lengths g and h and middles m apart overlap when m² − g² − h² ≤ 2gh. This is the left side, or
    /// the difference of the two sides' squares.
    /// </summary>
    private readonly struct ChordGap(Disc one, Disc other, bool isSquared) : IPolynomial
    {
        public T Value<T>(Point2 p, Point2 q)
            where T : struct, IArithmetic<T>
        {
            T apart = new Offset<T>(one.Centre, other.Centre).Dot(new Offset<T>(p, q));
            T first = new DiscChord(one).Value<T>(p, q), second = new DiscChord(other).Value<T>(p, q);
            T gap = (apart * apart) - first - second;
            return isSquared ? (gap * gap) - (Arithmetic.Of<T>(4) * first * second) : gap;
        }
    }
}
