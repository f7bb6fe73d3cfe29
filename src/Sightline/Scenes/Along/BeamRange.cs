using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Cuts what the beams of one leg uv sweep down to what is within range of a point that sees it.</summary>
/// <remarks>
/// A point in a beam sees one stretch of the leg, and the nearest point of that decides.
/// <code>
///        .--+-------+--.             In the strip it is straight below, and the range ends at a line.
///      /    | strip |    `.  fan     Where lines lean right it is the stretch's right end, so the line pivots on the
///     | fan |       o r     )        right path: about v, where the range ends at a circle, or about a corner r,
///      \    |      /              where it ends at a <see cref="Conchoid"/>. Lines that lean left mirror this.
///           u-----------v
/// </code>
/// </remarks>
internal sealed class BeamRange
{
    private const int LeansRight = 1, LeansLeft = -1;

    // The finest tolerance, as a share of the range and of the coordinates. Chords must bend by far more than a rounding.
    private const double FinestShareOfRange = 1e-9, FinestShareOfPlace = 1e-13;

    // Far more than the roundings in the distances that let a beam be dropped or kept whole.
    private const double Doubt = 1e-9;

    private readonly Triangulation mesh;
    private readonly Geodesics paths;
    private readonly RegionBuilder region;
    private readonly Point2 u, v, ahead, up;
    private readonly double range, tolerance, margin, length;
    private readonly Dictionary<(Point2 Pivot, int Lean), Point2[]> curves = [];
    private readonly Buffer<HalfPlane> sides = new();
    private Segment2 feet;
    private int triangle;

    public BeamRange(Triangulation mesh, Geodesics paths, RegionBuilder region, Segment2 leg, double range, double? tolerance)
    {
        (this.mesh, this.paths, this.region, this.range, (u, v), length) = (mesh, paths, region, range, leg, leg.Length);
        double rounding = FinestShareOfPlace * (Math.Abs(u.X) + Math.Abs(u.Y) + length);
        this.tolerance = Math.Max(tolerance ?? range * Flattening.DefaultShare, Math.Max(range * FinestShareOfRange, rounding));
        margin = (Doubt * (range + length)) + rounding;
        ahead = length > 0 ? new Point2((v.X - u.X) / length, (v.Y - u.Y) / length) : default;
        up = new Point2(-ahead.Y, ahead.X);
    }

    /// <summary>False only if a beam is out of range when it comes to an edge. Call it before each <see cref="Add"/>.</summary>
    public bool Reaches(int edge, Geodesic left, Geodesic right)
    {
        feet = length == 0 ? new Segment2(u, u) : new Segment2(Foot(left.First, right.Last), Foot(right.First, left.Last));
        Segment2 side = new(mesh.Start(edge), mesh.End(edge));
        double reach = range + margin;
        return feet.DistanceTo(side.Start) <= reach || feet.DistanceTo(side.End) <= reach ||
            side.DistanceTo(feet.Start) <= reach || side.DistanceTo(feet.End) <= reach;
    }

    /// <summary>Adds what a beam sweeps of a triangle, given those of its outermost lines that cut it.</summary>
    public void Add(int triangle, Geodesic left, Geodesic right, ReadOnlySpan<HalfPlane> outermost)
    {
        this.triangle = triangle;
        if (IsNear(feet.Start) && IsNear(feet.End))
            region.Add(triangle, outermost);
        else if (length == 0)
            region.Add(triangle, outermost, new Disc(u, range));
        else
            AddZones(left, right, Line(left.First, right.Last), Line(right.First, left.Last));
    }

    /// <summary>Adds a triangle that the leg passes through.</summary>
    /// <param name="triangle">The triangle.</param>
    /// <param name="entry">The half-edge, from right to left of the leg, by which the leg enters it; or −1.</param>
    /// <param name="exit">The same for where it leaves.</param>
    /// <param name="left">The shortest path from the leg's start to the entry's left end.</param>
    /// <param name="right">The shortest path from the leg's end to the exit's left end.</param>
    public void AddSleeve(int triangle, int entry, int exit, Geodesic left, Geodesic right)
    {
        this.triangle = triangle;
        if (IsNear(Corner(0)) && IsNear(Corner(1)))
            region.Add(triangle, []);
        else
            AddStrip(Side(exit, right, LeansRight), Side(entry, left, LeansLeft), new Segment2(u, v), null);

        // An edge that leans over the triangle bounds the strip by itself, and leaves no room for fans.
        Segment2? Side(int edge, Geodesic path, int lean) =>
            edge >= 0 && Lean(new Segment2(mesh.Start(edge), mesh.End(edge))) != lean ? null : AddFans(path, lean, null, null);
    }

    private Point2 Corner(int index) => mesh.Start((3 * triangle) + index);

    private bool IsNear(Point2 point) =>
        Math.Max(point.DistanceTo(Corner(0)),
            Math.Max(point.DistanceTo(Corner(1)), point.DistanceTo(Corner(2)))) < range - margin;

    private Segment2 Line(int from, int to) => new(paths[from], paths[to]);

    // Where the line through two nodes leaves the leg.
    private Point2 Foot(int from, int to)
    {
        (Point2 a, Point2 b) = Line(from, to);
        if (a == u || a == v)
            return a;

        double before = Math.Abs(Determinant.Value(a, b, a, u)), after = Math.Abs(Determinant.Value(a, b, a, v));
        double share = before > 0 ? before / (before + after) : 0;
        return new Point2(u.X + (share * (v.X - u.X)), u.Y + (share * (v.Y - u.Y)));
    }

    private int Lean(Segment2 line) => Predicates.Dot(u, v, line.Start, line.End);

    private void AddZones(Geodesic left, Geodesic right, Segment2 rightmost, Segment2 leftmost)
    {
        Segment2? stripRight = AddFans(right, LeansRight, rightmost, leftmost);
        if (AddFans(left, LeansLeft, leftmost, rightmost) is { } stripLeft && stripRight is not null)
            AddStrip(stripRight, stripLeft, rightmost, leftmost);
    }

    private void AddStrip(Segment2? right, Segment2? left, Segment2 rightmost, Segment2? leftmost)
    {
        sides.Clear();
        Point2 top = Moved(u, up, range), along = length < range ? Moved(top, ahead, range) : Moved(v, up, range);
        if (Keep(right, LeansLeft) && Keep(left, LeansRight) && Keep(rightmost, LeansLeft) && Keep(leftmost, LeansRight) &&
            Keep(new Segment2(top, along), LeansRight))
        {
            region.Add(triangle, sides.Span);
        }
    }

    // Turns a line from the outermost towards the other, about each corner of a path in turn, for as long as it leans one
    // way. Returns the upright line that it comes to, if any. Without outermost lines it turns from and to the leg's own.
    private Segment2? AddFans(Geodesic path, int lean, Segment2? outer, Segment2? other)
    {
        if (outer is { } first && Lean(first) != lean)
            return null;

        for (int node = path.Last; ; node = paths.Parent(node))
        {
            Point2 pivot = paths[node];
            Segment2? inner = node == path.First ? other : Line(paths.Parent(node), node);
            int leans = inner is { } line ? Lean(line) : -lean;
            if (leans == -lean)
            {
                Segment2 upright = new(pivot, Moved(pivot, up, Math.Max(range, length)));
                AddFan(pivot, lean, outer, upright, inner);
                return upright;
            }

            AddFan(pivot, lean, outer, inner!.Value, null);
            if (node == path.First)
                return null;
            if (leans == 0)
                return inner;
            outer = inner;
        }
    }

    // An upright line is rounded, so the beam's next line is kept as a limit too.
    private void AddFan(Point2 pivot, int lean, Segment2? outer, Segment2 inner, Segment2? limit)
    {
        sides.Clear();
        if (!Keep(outer, -lean) || !Keep(inner, lean) || !Keep(limit, lean))
            return;
        if (pivot == u || pivot == v)
        {
            region.Add(triangle, sides.Span, new Disc(pivot, range));
            return;
        }

        Point2[] curve = Curve(pivot, lean);
        int first = Math.Max(CountBefore(curve, inner, lean) - 1, 0);
        int last = outer is { } line ? Math.Max(CountBefore(curve, line, lean), first + 1) : curve.Length - 1;
        if (first >= curve.Length - 2)
            return;

        for (int i = first; i < last; i++)
        {
            if (!Keep(new Segment2(curve[i], curve[i + 1]), lean))
                return;
        }

        region.Add(triangle, sides.Span);
    }

    // How many of a curve's points, but for its last, lean no further than a line through its pivot.
    private static int CountBefore(Point2[] curve, Segment2 line, int lean)
    {
        int low = 0, high = curve.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Predicates.Orient(line.Start, line.End, curve[middle]) == -lean ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    // Every beam that pivots on a corner gets the same chords, so that their parts of the curve join.
    private Point2[] Curve(Point2 pivot, int lean)
    {
        if (!curves.TryGetValue((pivot, lean), out Point2[]? curve))
        {
            double height = Math.Max(Determinant.Value(u, v, u, pivot) / length, range * Bounded.Roundoff);
            curves[(pivot, lean)] = curve = range - height <= tolerance
                ? [pivot]
                : new Conchoid(pivot, height / range, up, new Point2(lean * ahead.X, lean * ahead.Y), range).Follow(tolerance);
        }

        return curve;
    }

    // Keeps what is on one side of a line, and returns false if none of the triangle is.
    private bool Keep(Segment2? line, int side)
    {
        if (line is not (Point2 a, Point2 b) || a == b)
            return true;

        (a, b) = side == LeansLeft ? (a, b) : (b, a);
        int first = Predicates.Orient(a, b, Corner(0)), second = Predicates.Orient(a, b, Corner(1)),
            third = Predicates.Orient(a, b, Corner(2));
        if ((first | second | third) < 0)
            sides.Add(new HalfPlane(a, b));
        return first > 0 || second > 0 || third > 0;
    }

    private static Point2 Moved(Point2 point, Point2 direction, double distance) =>
        new(point.X + (direction.X * distance), point.Y + (direction.Y * distance));
}
