using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Circular;

/// <summary>Reads from a diagram what its arcs sweep if none may be tighter than a radius. It works in doubles.</summary>
/// <remarks>
/// The shortest such arc to a point is straight, or grazes a vertex, or has just that radius and turns through more than half a
/// circle. So its centre is at infinity, on a bisector outside the circle of that radius about the viewpoint, or on that circle.
/// Each stretch of those within one cell is a family of arcs that end on one edge. Past the vertex, or past their half circle,
/// they do not cross, so they sweep all that lies between the first and the last.
/// </remarks>
internal sealed class ArcFamilies(Subdivision diagram, CellLocator locator, double radius, CellOverlay shapes)
{
    // Centres that agree to this share of their distance are one, so that neighbouring families leave no crack.
    private const double SameCentre = 1e-9;

    // A circle this many times the polygon's size is nearer to its tangent than to its own rounding.
    private const double AsGoodAsStraight = 1e8;

    private readonly RadialRing ring = diagram.Ring;
    private readonly Measures measures = new(diagram.Launches);
    private readonly Dictionary<(double, double, double), Point2> centres = [];
    private readonly List<Point2> onCircle = [];
    private readonly Crescents crescents = new(diagram.Ring.Viewpoint);

    /// <summary>The stretches of the user's edges that the families end on. They may overlap.</summary>
    public List<(int Edge, double From, double To)> Hits { get; } = [];

    /// <summary>The user's edges that lie along sight lines, and that arcs as flat as one likes reach.</summary>
    public HashSet<int> EdgeOn { get; } = [];

    public void AddAll()
    {
        foreach (Border border in diagram.Borders)
        {
            int above = diagram.EdgeOfCell[border.Above];
            if (above >= 0 && ring.Facing(above) == 0 && diagram.Launches.IsStraight(border.To, border.Site))
                EdgeOn.Add(ring.GivenEdge(above));
            if (border.Site.IsInfinity)
                AddStraight(border, above);
            else
                AddCurve(border, diagram.EdgeOfCell[border.Below]);
        }

        if (radius > 0)
            AddTightest();
        foreach ((Point2 from, Point2 to, Disc inner, Disc outer) in crescents.Join())
            AddShape(from, to, inner, outer, -1);
    }

    private static double Cross(Point2 a, Point2 b) => (a.X * b.Y) - (a.Y * b.X);

    private static double AngleOf(Point2 centre) => Math.Atan2(centre.Y, centre.X);

    private void AddStraight(in Border border, int edge)
    {
        AddHits(
            edge, measures.Hit(border.From, border.Site, edge).Parameter, measures.Hit(border.To, border.Site, edge).Parameter);
        AddShape(RayOf(border.From), RayOf(border.To), default, default, edge);

        Point2 RayOf(int launch) => ring[diagram.Launches.Rule(launch).Later.Vertex];
    }

    private void AddCurve(in Border border, int edge)
    {
        BorderCurve curve = new(diagram.Launches, border.Site);
        Point2? low = measures.Centre(border.From, border.Site), high = measures.Centre(border.To, border.Site);
        double s = curve.ParameterOf(border.From, low), t = curve.ParameterOf(border.To, high), reach = curve.Reach(radius);
        double slack = SameCentre * radius;
        onCircle.AddRange(new[] { -reach, reach }.Where(at => reach > 0 && s - slack <= at && at <= t + slack).Select(curve.At));
        if (border.Site.IsWall)
            return;

        Point2 vertex = ring.PointOf(border.Site);
        if (Predicates.OnSegment(ring[edge], ring.End(edge), vertex) &&
            diagram.Launches.ExitsAt(border.From, edge, vertex) && diagram.Launches.ExitsAt(border.To, edge, vertex))
        {
            return;
        }

        FamilyEnd first = new(low, measures.Hit(border.From, border.Site, edge).Parameter);
        FamilyEnd last = new(high, measures.Hit(border.To, border.Site, edge).Parameter);
        if (reach == 0)
            AddPencil(vertex, first, last, edge);
        if (reach > 0 && s < -reach - slack)
            AddPencil(vertex, first, t <= -reach ? last : About(curve.At(-reach), edge), edge);
        if (reach > 0 && t > reach + slack)
            AddPencil(vertex, s >= reach ? first : About(curve.At(reach), edge), last, edge);
    }

    // Beyond their vertex, the arc that was launched later is the outer one.
    private void AddPencil(Point2 vertex, FamilyEnd inner, FamilyEnd outer, int edge)
    {
        AddHits(edge, inner.Hit, outer.Hit);
        if (DiscOf(inner.Centre) is not { Radius: > 0 } within)
            return;

        // A family whose arcs are all as good as straight is left out, so the next one starts a little early.
        Point2 offset = ring.OffsetOf(vertex);
        double early = outer.Centre is not null && DiscOf(outer.Centre).Radius == 0 ? 10 / AsGoodAsStraight : 0;
        Point2 start = new(vertex.X + (early * offset.Y), vertex.Y - (early * offset.X));
        AddSwept(start, start, inner, outer, within, edge);
    }

    private void AddTightest()
    {
        if (ring.Start >= 0 && ring.OffsetOf(ring.End(ring.Start)) is var outwards)
            onCircle.Add(OnCircle(Math.Atan2(outwards.X, -outwards.Y)));
        onCircle.AddRange(Enumerable.Range(0, 8).Select(eighth => OnCircle(0.1 + (eighth * Math.PI / 4))));
        Point2[] stops = [.. onCircle.Select(Shared).Distinct().OrderBy(AngleOf)];
        for (int i = 0; i < stops.Length; i++)
        {
            (Point2 from, Point2 to) = (stops[i], stops[(i + 1) % stops.Length]);
            int edge = locator.FirstEdge(Absolute(Between(from, to)), out _);
            if (edge < 0 || edge == ring.Inward)
                continue;

            foreach (Point2 next in HalfCircleHits(edge).Where(centre => Cross(from, centre) > 0 && Cross(centre, to) > 0)
                .Append(to))
            {
                AddTightest(from, next, edge);
                from = next;
            }
        }
    }

    // Past its half circle, the arc that was launched later is the outer one. Until the last gets there, that is their envelope.
    private void AddTightest(Point2 first, Point2 last, int edge)
    {
        if (!HitsPastHalf(Between(first, last), edge))
            return;

        (FamilyEnd inner, FamilyEnd outer) = (About(first, edge), About(last, edge));
        AddHits(edge, inner.Hit, outer.Hit);
        AddSwept(Absolute(first), Absolute(last), inner, outer, DiscOf(first), edge);
    }

    // The hit itself cannot tell, since from beside a wall it is within a rounding of the viewpoint.
    private bool HitsPastHalf(Point2 centre, int edge)
    {
        (Point2 a, Point2 b) = (ring.OffsetOf(ring[edge]), ring.OffsetOf(ring.End(edge)));
        bool halfIsInFront = Predicates.Orient(a, b, new Point2(2 * centre.X, 2 * centre.Y)) > 0;
        bool headsBehind = Predicates.Dot(a, b, default, centre) > 0;
        return ring.Facing(edge) > 0 ? halfIsInFront && !headsBehind : halfIsInFront || headsBehind;
    }

    // What lies between two arcs, from one ray to their edge. Up to a second ray, the outer limit is twice the radius.
    private void AddSwept(Point2 start, Point2 pastEnvelope, FamilyEnd inner, FamilyEnd outer, Disc within, int edge)
    {
        (Point2 firstHit, Point2 lastHit) = (ring.Along(edge, inner.Hit), ring.Along(edge, outer.Hit));
        (firstHit, lastHit) = IsBefore(lastHit, firstHit) ? (lastHit, firstHit) : (firstHit, lastHit);
        Point2[] rays = IsBefore(firstHit, pastEnvelope) ? [firstHit, pastEnvelope, lastHit] : [pastEnvelope, firstHit, lastHit];
        foreach (Point2 ray in rays.Where(ray => IsBefore(start, ray) && !IsBefore(lastHit, ray)))
        {
            bool isOnEnvelope = IsBefore(start, pastEnvelope), isClear = IsBefore(start, firstHit);
            Disc limit = isOnEnvelope ? new Disc(ring.Reflect(ring.Viewpoint), 2 * radius) : DiscOf(outer.Centre);

            // On their way to a wall that faces away, arcs may be behind its line.
            if (isClear && !isOnEnvelope && limit.Radius > 0 && within.Radius > 0)
                crescents.Add(new Crescent(start, ray, within, limit), pastEnvelope);
            else
                AddShape(start, ray, within, limit, ring.Facing(edge) > 0 || !isClear ? edge : -1);
            start = ray;
        }

        bool IsBefore(Point2 a, Point2 b) => Predicates.Orient(ring.Viewpoint, a, b) > 0;
    }

    private void AddShape(Point2 fromRay, Point2 toRay, Disc without, Disc within, int edge)
    {
        shapes.AddShape(0);
        shapes.Require(LeftOf(ring.Viewpoint, fromRay));
        shapes.Require(LeftOf(toRay, ring.Viewpoint));
        if (edge >= 0)
            shapes.Require(LeftOf(ring[edge], ring.End(edge)) with { Wall = ring.GivenEdge(edge) });
        shapes.Require(within);
        shapes.Require(without, isOutside: true);

        HalfPlane LeftOf(Point2 a, Point2 b) => ring.IsMirrored ? new(ring.Reflect(b), ring.Reflect(a)) : new(a, b);
    }

    private void AddHits(int edge, double one, double other)
    {
        (one, other) = (ring.GivenParameter(edge, one), ring.GivenParameter(edge, other));
        Hits.Add((ring.GivenEdge(edge), Math.Min(one, other), Math.Max(one, other)));
    }

    // The disc has no radius if the arc is as good as straight.
    private Disc DiscOf(Point2? centre) => centre is { } offset && offset.DistanceTo(default) * ring.Unit < AsGoodAsStraight
        ? new Disc(ring.Place(Shared(offset)), Shared(offset).DistanceTo(default))
        : default;

    private Point2 Shared(Point2 centre)
    {
        // The odd offsets keep round numbers away from the edges of the grid.
        double size = Math.Floor(Math.Log(centre.DistanceTo(default)) + 0.37), step = SameCentre * Math.Exp(size);
        (double, double, double) key = (size, Math.Floor((centre.X / step) + 0.37), Math.Floor((centre.Y / step) + 0.37));
        return centres.TryGetValue(key, out Point2 known) ? known : centres[key] = centre;
    }

    private Point2 Absolute(Point2 offset) => new(ring.Viewpoint.X + offset.X, ring.Viewpoint.Y + offset.Y);

    private Point2 OnCircle(double angle) => new(radius * Math.Cos(angle), radius * Math.Sin(angle));

    private Point2 Between(Point2 a, Point2 b) => OnCircle(AngleOf(new Point2(a.X + b.X, a.Y + b.Y)));

    private FamilyEnd About(Point2 centre, int edge) => new(centre, Math.Min(Math.Max(Meetings(edge, centre, radius).Out, 0), 1));

    // The centres, counter-clockwise, of the tightest arcs that meet an edge's line at the end of their half circle.
    private IEnumerable<Point2> HalfCircleHits(int edge)
    {
        (double first, double second) = Meetings(edge, default, 2 * radius);
        double[] meetings = first == second ? [] : ring.Facing(edge) > 0 ? [first, second] : [second, first];
        return meetings.Select(at => OnCircle(AngleOf(ring.OffsetOf(ring.Along(edge, at)))));
    }

    // Where along an edge's line a circle leaves the floor and comes back. One that misses it is taken to touch it.
    private (double Out, double Back) Meetings(int edge, Point2 centre, double size)
    {
        (Point2 a, Point2 b) = (ring.OffsetOf(ring[edge]), ring.OffsetOf(ring.End(edge)));
        double length = a.DistanceTo(b), x = (b.X - a.X) / length, y = (b.Y - a.Y) / length;
        double foot = ((centre.X - a.X) * x) + ((centre.Y - a.Y) * y);
        double height = Math.Abs(((centre.Y - a.Y) * x) - ((centre.X - a.X) * y));
        double half = Math.Sqrt(Math.Max(size - height, 0) * (size + height));
        return ((foot - half) / length, (foot + half) / length);
    }

    /// <summary>
    /// The first or last arc of a family: the offset to its centre, unless it is straight, and where on the edge it ends.
    /// </summary>
    private readonly record struct FamilyEnd(Point2? Centre, double Hit);
}
