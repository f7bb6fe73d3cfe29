using System.Runtime.CompilerServices;
using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>A direction in which arcs leave the viewpoint, with its length when that comes without a new square root.</summary>
internal readonly record struct Heading<T>(Offset<T> Vector, T? KnownLength = null)
    where T : struct, IRadical<T>
{
    public T Length => KnownLength ?? Vector.LengthSquared.Sqrt();
}

/// <summary>The circle through the viewpoint whose centre is at Centre / Weight from it. A weight of 0 makes a line.</summary>
internal readonly record struct Circle<T>(Offset<T> Centre, T Weight)
    where T : struct, IRadical<T>;

/// <summary>A quotient whose denominator is positive.</summary>
internal readonly record struct Fraction<T>(T Top, T Bottom)
    where T : struct, IRadical<T>;

/// <summary>Every formula of the diagram, in coordinates about the viewpoint scaled by the ring's unit.</summary>
/// <remarks>
/// Inversion, q ↦ q / |q|², turns a point into a point and a wall's line into a circle through the origin: either way a
/// disc with centre M / W and radius R / W. The arc with unit heading t that grazes the site has curvature
/// 2 (t × M + R) / W. Comparing sites at a heading is comparing those curvatures.
/// </remarks>
internal readonly struct Formulas<T>(RadialRing ring)
    where T : struct, IRadical<T>
{
    private static T Zero => Arithmetic.Of<T>(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Offset<T> To(Point2 point) => Between(ring.Viewpoint, point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Offset<T> Direction(int edge) => Between(ring[edge], ring.End(edge));

    /// <summary>The heading of the counter-clockwise arc about a centre, as long as its radius.</summary>
    public Heading<T> HeadingAbout(Point2 centre)
    {
        Offset<T> c = To(centre);
        return new Heading<T>(new Offset<T>(c.Y, Zero - c.X));
    }

    public Circle<T> CircleAbout(Point2 centre) => new(To(centre), Arithmetic.Of<T>(1));

    public Heading<T> HeadingOf(in LaunchRule rule) => rule.Kind switch
    {
        LaunchKind.Straight => new Heading<T>(To(ring[rule.Later.Vertex])),
        LaunchKind.Tangent => new Heading<T>(Tangent(rule.Earlier.Edge, ring[rule.Later.Vertex])),
        _ => Crossing(Invert(rule.Earlier), Invert(rule.Later)),
    };

    /// <summary>
    /// The heading of the arc that runs along an edge where a point's ray meets it: u² times the edge's conjugate.
    /// </summary>
    public Offset<T> Tangent(int edge, Point2 ray)
    {
        Offset<T> u = To(ray), d = Direction(edge), square = new((u.X * u.X) - (u.Y * u.Y), (u.X + u.X) * u.Y);
        return new Offset<T>(d.Dot(square), d.Cross(square));
    }

    /// <summary>
    /// Positive when, at this heading, the arc that grazes the site is tighter than the one that grazes the other.
    /// </summary>
    public T Excess(in Heading<T> heading, GrazedSite site, GrazedSite other)
    {
        InvertedSite a = Invert(other), b = Invert(site);
        T excess = heading.Vector.Cross(Apart(a, b));
        return a.IsWall || b.IsWall ? excess + (heading.Length * ((b.R * a.W) - (a.R * b.W))) : excess;
    }

    /// <summary>
    /// Has the sign of <see cref="Excess"/>. That rounds better for sites close together, and this for flat arcs.
    /// </summary>
    public T FlatExcess(in Heading<T> heading, GrazedSite site, GrazedSite other)
    {
        T a = Grazing(heading, Invert(other), out T aScale).Weight, b = Grazing(heading, Invert(site), out T bScale).Weight;
        return (b * aScale) - (a * bScale);
    }

    /// <summary>For two points on one ray: positive when the first is the nearer.</summary>
    public T Nearness(GrazedSite site, GrazedSite other) => To(ring[site.Vertex]).Dot(Apart(Invert(other), Invert(site)));

    /// <summary>Positive when the arc from <see cref="HeadingAbout"/> is tighter than the one that grazes the site.</summary>
    public T Clearance(in Heading<T> heading, GrazedSite site)
    {
        Circle<T> grazing = Grazing(heading, Invert(site), out T scale);
        return scale - grazing.Weight;
    }

    public Circle<T> Grazing(in Heading<T> heading, GrazedSite site) => Grazing(heading, Invert(site), out _);

    /// <summary>
    /// The parameter along an edge at which a circle, followed counter-clockwise, leaves the floor across its line.
    /// </summary>
    public Fraction<T> Exit(in Circle<T> circle, int edge, bool isTangent)
    {
        // The parameter s solves square·s² − 2·half·s + rest = 0, and the way out is the lesser root.
        Offset<T> a = To(ring[edge]), d = Direction(edge);
        T square = circle.Weight * d.LengthSquared, half = d.Dot(circle.Centre) - (circle.Weight * d.Dot(a));
        if (isTangent)
            return new Fraction<T>(half, square);

        T reach = circle.Centre.Dot(a), rest = (circle.Weight * a.LengthSquared) - reach - reach;
        T root = ((half * half) - (square * rest)).Sqrt();
        return half.TrySign(out int sign) && sign > 0 ? new Fraction<T>(rest, half + root) : new Fraction<T>(half - root, square);
    }

    /// <summary>A positive multiple of the offset to where a circle leaves across an edge.</summary>
    public Offset<T> RayToExit(in Circle<T> circle, int edge) => RayTo(Exit(circle, edge, isTangent: false), edge);

    /// <summary>The offset to a point of an edge, times its parameter's denominator.</summary>
    public Offset<T> RayTo(in Fraction<T> parameter, int edge)
    {
        (T top, T bottom) = parameter;
        Offset<T> a = To(ring[edge]), d = Direction(edge);
        return new Offset<T>((a.X * bottom) + (d.X * top), (a.Y * bottom) + (d.Y * top));
    }

    public InvertedSite Invert(GrazedSite site)
    {
        if (site.IsInfinity)
            return new InvertedSite(new Offset<T>(Zero, Zero), Zero, Arithmetic.Of<T>(1), IsWall: false);
        if (site.Edge < 0)
        {
            Offset<T> v = To(ring[site.Vertex]);
            return new InvertedSite(v, Zero, v.LengthSquared, IsWall: false);
        }

        Offset<T> d = Direction(site.Edge);
        T distance = To(ring[site.Edge]).Cross(d);
        if (site.IsWall)
            return new InvertedSite(new Offset<T>(d.Y, Zero - d.X), d.LengthSquared.Sqrt(), distance + distance, IsWall: true);

        Offset<T> u = To(ring[site.Vertex]);
        T facing = Arithmetic.Of<T>(ring.Facing(site.Edge)), along = u.Cross(d) * facing;
        return new InvertedSite(
            new Offset<T>(u.X * along, u.Y * along), Zero, distance * facing * u.LengthSquared, IsWall: false);
    }

    private static Circle<T> Grazing(in Heading<T> heading, in InvertedSite site, out T scale)
    {
        Offset<T> t = heading.Vector;
        T bend = t.Cross(site.M);
        scale = site.W;

        // Where the arc runs nearly along a wall, t × M + |t| R would cancel, so it is multiplied by its conjugate.
        if (site.IsWall && bend.TrySign(out int sign) && sign < 0)
            (bend, scale) = (t.Dot(site.M) * t.Dot(site.M), scale * ((heading.Length * site.R) - bend));
        else if (site.IsWall)
            bend += heading.Length * site.R;
        return new Circle<T>(new Offset<T>(Zero - (t.Y * scale), t.X * scale), bend + bend);
    }

    // Solves t × Δ + |t| k = 0 where the later site's curvature is rising past the earlier one's.
    private static Heading<T> Crossing(in InvertedSite earlier, in InvertedSite later)
    {
        Offset<T> delta = Apart(earlier, later);
        if (!earlier.IsWall && !later.IsWall)
            return new Heading<T>(new Offset<T>(Zero - delta.X, Zero - delta.Y));

        // The heading is k Δ⊥ − √(|Δ|² − k²) Δ. Much of the radicand cancels, since a wall's disc passes through the origin.
        T k = (later.R * earlier.W) - (earlier.R * later.W), length = delta.LengthSquared, radicand;
        if (earlier.IsWall && later.IsWall)
        {
            // Scaled by both radii, it is a sum of squares, which stays accurate for walls that are nearly parallel.
            T scale = earlier.R * later.R;
            Offset<T> turn = Apart(earlier with { W = earlier.R }, later with { W = later.R });
            (k, length, radicand) = (k * scale, length * scale, turn.LengthSquared * scale * earlier.W * later.W);
        }
        else
        {
            (InvertedSite wall, InvertedSite point) = earlier.IsWall ? (earlier, later) : (later, earlier);
            radicand = ((point.M.LengthSquared * wall.W) - (point.M.Dot(wall.M) * (point.W + point.W))) * wall.W;
        }

        T root = radicand.Sqrt();
        return new Heading<T>(new Offset<T>(Zero - (k * delta.Y) - (root * delta.X), (k * delta.X) - (root * delta.Y)), length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Offset<T> Apart(in InvertedSite from, in InvertedSite to) =>
        new((to.M.X * from.W) - (from.M.X * to.W), (to.M.Y * from.W) - (from.M.Y * to.W));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Offset<T> Between(Point2 from, Point2 to)
    {
        Offset<T> offset = new(from, to);
        T unit = Arithmetic.Of<T>(ring.Unit);
        return new Offset<T>(offset.X * unit, offset.Y * unit);
    }

    /// <summary>A site, inverted. W is positive.</summary>
    public readonly record struct InvertedSite(Offset<T> M, T R, T W, bool IsWall);
}
