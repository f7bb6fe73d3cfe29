using System.Numerics;

namespace Sightline.Tests.Circular;

/// <summary>Shoots one arc at every edge, in big integers. It shares no code and no formula with the library.</summary>
/// <remarks>
/// About the viewpoint, the circle with centre c and heading t is q(m) = 2 (c − m t) / (1 + m²), and an arc follows it as m
/// rises through the real numbers. It meets each edge's line where a quadratic in m vanishes.
/// </remarks>
internal sealed class ArcOracle
{
    // A change of one part in this many is smaller than any feature of the tests' polygons.
    private static readonly BigInteger Hair = BigInteger.One << 400;

    private readonly Point2 viewpoint;
    private readonly int way;
    private readonly RationalPoint[] ring;
    private readonly BigInteger scale;
    private readonly Whole[] wholeRing;
    private readonly int direction;

    public ArcOracle(Polygon2 polygon, Point2 viewpoint, Turning turning)
    {
        this.viewpoint = viewpoint;
        way = turning == Turning.Clockwise ? -1 : 1;
        ring = [.. polygon.Outer.ToArray().Select(Offset)];
        scale = ring.Max(v => BigInteger.Max(v.X.Denominator, v.Y.Denominator));
        wholeRing = [.. ring.Select(v => Whole.Of(v, scale))];
        direction = ring.Select((v, i) => v.Cross(ring[(i + 1) % ring.Length])).Aggregate((a, b) => a + b).Sign;
    }

    /// <summary>The first edge touched and the point of contact, with ties broken as the library documents.</summary>
    public (int? Edge, Point2 Point) Shoot(Point2 centre)
    {
        RationalPoint c = Offset(centre);
        if (EdgeLeftAtOnce(c) is { } inward)
            return (inward, viewpoint);

        List<(int Edge, Root At)> first = FirstContacts(c, leavingOnly: false);
        if (first.Count == 0)
            return (null, viewpoint);

        int edge = first.Count == 1 ? first[0].Edge : new[] { Hair - 1, Hair + 1 }
            .SelectMany(size => FirstContacts(c * new Rational(size, Hair), leavingOnly: true))
            .First(nearby => first.Exists(contact => contact.Edge == nearby.Edge)).Edge;
        Rational m = first[0].At.Nearly();
        RationalPoint q = (c - (new RationalPoint(c.Y, -c.X) * m)) * (2 / (1 + (m * m)));
        return (edge, new RationalPoint(viewpoint.X + q.X, viewpoint.Y + (way * q.Y)).Round());
    }

    /// <summary>
    /// The least length of arcs that touch nothing before a point. They are a hair tighter than one through a vertex.
    /// </summary>
    public double? ShortestLength(Point2 target)
    {
        // Centres are q/2 + lean·q⊥. The greater the lean, the shorter the arc.
        RationalPoint q = Offset(target), across = new(-q.Y, q.X);
        IEnumerable<Rational> leans = ring.Where(v => q.Cross(v).Sign != 0)
            .Select(v => (v.Dot(v - q) / (2 * q.Cross(v))) - new Rational(1, Hair)).Append(new Rational(Hair, 1));
        foreach (Rational lean in leans.Distinct().OrderDescending())
        {
            Root atTarget = new(-2 * lean.Numerator, 0, 0, lean.Denominator);
            RationalPoint centre = (q * 0.5) + (across * lean);
            if (EdgeLeftAtOnce(centre) is null &&
                FirstContacts(centre, leavingOnly: false).TrueForAll(first => first.At.CompareTo(atTarget) >= 0))
            {
                double half = Math.Atan2(0.5, lean.ToDouble());
                return viewpoint.DistanceTo(target) * half / Math.Sin(half);
            }
        }

        return null;
    }

    // The sign of a + b√r.
    private static int Sign(BigInteger a, BigInteger b, BigInteger r) =>
        b.IsZero || r.IsZero ? a.Sign : a.Sign * b.Sign >= 0 ? b.Sign : a.Sign * ((a * a) - (b * b * r)).Sign;

    private RationalPoint Offset(Point2 point) => new((Rational)point.X - viewpoint.X, way * ((Rational)point.Y - viewpoint.Y));

    // From the boundary: the edge that comes in to the viewpoint, if an arc starts outside. A hair along, it is off every edge.
    private int? EdgeLeftAtOnce(RationalPoint centre)
    {
        int inward = Enumerable.Range(0, ring.Length).FirstOrDefault(
            edge => ring[direction > 0 ? edge : (edge + 1) % ring.Length] != default &&
                default(RationalPoint).IsOn(ring[edge], ring[(edge + 1) % ring.Length]), -1);
        if (inward < 0 || centre == default)
            return null;

        Rational step = new(1, Hair * Hair * Hair);
        RationalPoint early = (new RationalPoint(centre.Y, -centre.X) + (centre * step)) * step;
        int crossings = ring.Where((a, i) => ring[(i + 1) % ring.Length] is var b &&
            a.Y > early.Y != b.Y > early.Y && RationalPoint.Orient(a, b, early) > 0 == b.Y > a.Y).Count();
        return crossings % 2 == 0 ? inward : null;
    }

    private List<(int Edge, Root At)> FirstContacts(RationalPoint centre, bool leavingOnly)
    {
        List<(int Edge, Root At)> first = [];
        if (centre == default)
            return first;

        centre *= new Rational(scale, 1);
        BigInteger x = centre.X.Denominator, y = centre.Y.Denominator, grow = x / BigInteger.GreatestCommonDivisor(x, y) * y;
        Whole c = Whole.Of(centre, grow);
        for (int edge = 0; edge < ring.Length; edge++)
        {
            Whole a = wholeRing[edge], b = wholeRing[(edge + 1) % ring.Length];
            foreach (Root at in Contacts(direction > 0 ? a : b, direction > 0 ? b : a, c, grow, leavingOnly))
            {
                int order = first.Count == 0 ? -1 : at.CompareTo(first[0].At);
                if (order < 0)
                    first.Clear();
                if (order <= 0)
                    first.Add((edge, at));
            }
        }

        return first;
    }

    // The edge has the floor on its left, and the centre is at c / grow.
    private static IEnumerable<Root> Contacts(Whole a, Whole b, Whole c, BigInteger grow, bool leavingOnly)
    {
        Whole t = new(c.Y, -c.X), d = new(b.X - a.X, b.Y - a.Y);
        BigInteger square = a.Cross(b) * grow, half = t.Cross(d), rest = square - (2 * c.Cross(d));
        if (square.IsZero)
        {
            // A radial edge meets the circle once, if one of its ends is inside and the other is not.
            int atA = ((a.Dot(a) * grow) - (2 * c.Dot(a))).Sign, atB = ((b.Dot(b) * grow) - (2 * c.Dot(b))).Sign;
            if (a != b && a.Dot(b).Sign <= 0)
            {
                // On an edge through the viewpoint, that is the meeting that does not count. The other is at 2 (c · d) d / |d|².
                Whole end = c.Dot(a).Sign > 0 ? a : b;
                if (c.Dot(end).Sign > 0 && (end == a ? atA : atB) >= 0 && (end == a || !leavingOnly))
                    yield return new Root(-rest * half.Sign, 0, 0, 2 * half * half.Sign);
            }
            else if (a != b && atA * atB <= 0 && (atA > atB || !leavingOnly))
            {
                yield return new Root(-rest * half.Sign, 0, 0, 2 * half * half.Sign);
            }

            yield break;
        }

        BigInteger radicand = (half * half) - (square * rest);
        for (int branch = -1; radicand.Sign >= 0 && branch <= (leavingOnly || radicand.IsZero ? -1 : 1); branch += 2)
        {
            Root m = new(-half * square.Sign, branch * square.Sign, radicand, square * square.Sign);
            if (SideOfRay(a, m) * square.Sign >= 0 && SideOfRay(b, m) * square.Sign <= 0)
                yield return m;
        }

        int SideOfRay(Whole v, Root m) => Sign((v.Cross(c) * m.Over) - (v.Cross(t) * m.A), -v.Cross(t) * m.B, m.R);
    }

    private readonly record struct Whole(BigInteger X, BigInteger Y)
    {
        public static Whole Of(RationalPoint v, BigInteger scale) =>
            new(v.X.Numerator * scale / v.X.Denominator, v.Y.Numerator * scale / v.Y.Denominator);

        public BigInteger Cross(Whole other) => (X * other.Y) - (Y * other.X);

        public BigInteger Dot(Whole other) => (X * other.X) + (Y * other.Y);
    }

    /// <summary>(A + B√R) / Over, where Over is positive.</summary>
    private readonly record struct Root(BigInteger A, BigInteger B, BigInteger R, BigInteger Over)
    {
        public int CompareTo(Root other)
        {
            BigInteger a = (A * other.Over) - (other.A * Over), b = B * other.Over, c = other.B * Over;
            int left = Sign(a, b, R), right = c.Sign * other.R.Sign;
            return left != right ? Math.Sign(left - right) : left * Sign((a * a) + (b * b * R) - (c * c * other.R), 2 * a * b, R);
        }

        public Rational Nearly()
        {
            BigInteger square = R << 256, root = square.IsZero ? 0 : BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
            while (root * root > square)
                root = (root + (square / root)) / 2;
            return new Rational((A << 128) + (B * root), Over << 128);
        }
    }
}
