namespace Sightline.Testing;

/// <summary>A piece of a route that no wall meets between its ends, and whether the route is just left or right of it.</summary>
public sealed record OracleLeg(RationalPoint A, RationalPoint B, bool OnLeft, bool OnRight)
{
    public IEnumerable<int> Lanes => new[] { 1, -1 }.Where(lane => lane > 0 ? OnLeft : OnRight);
}

/// <summary>
/// Views along routes by brute force in exact rationals: every wall's shadow is cast from a point onto the route. The point
/// must not be in line with two corners.
/// </summary>
public sealed class AlongOracle(SceneSpec spec)
{
    private const double Hair = 1e-10;

    private readonly Arrangement walls = new(spec);

    /// <summary>The legs of a line, each on all its free sides.</summary>
    public List<OracleLeg> Cut(IReadOnlyList<Point2> line)
    {
        List<OracleLeg> legs = [];
        foreach (var (a, b) in line.Zip(line.Skip(1), (a, b) => ((RationalPoint)a, (RationalPoint)b))
            .Where(ends => ends.Item1 != ends.Item2))
        {
            var stops = walls.Pieces.SelectMany(piece => Meetings(a, b, piece)).Concat([a, b]).Distinct()
                .OrderBy(stop => (stop - a).Dot(b - a)).ToList();
            legs.AddRange(stops.Zip(stops.Skip(1), (from, to) =>
                new OracleLeg(from, to, walls.IsFreeBeside(from, to, 1), walls.IsFreeBeside(from, to, -1))));
        }

        return legs;
    }

    /// <summary>The legs of a route, each on the sides on which it can be walked from end to end; null if it cannot.</summary>
    public List<OracleLeg> Walk(IReadOnlyList<Point2> route)
    {
        var legs = Cut(route);
        for (int i = 1; i < legs.Count; i++)
            legs[i] = Keep(legs[i], lane => legs[i - 1].Lanes.Any(before => Follows(legs[i - 1], before, legs[i], lane)));
        for (int i = legs.Count - 2; i >= 0; i--)
            legs[i] = Keep(legs[i], lane => legs[i + 1].Lanes.Any(after => Follows(legs[i], lane, legs[i + 1], after)));
        return legs.All(leg => leg.Lanes.Any()) ? legs : null;
    }

    /// <summary>Whether a leg runs along a wall that hides something, and either side would do.</summary>
    public bool IsAmbiguous(OracleLeg leg) => leg is { OnLeft: true, OnRight: true } && WallUnder(leg) is { Hides: true };

    /// <summary>The distance to a point from the nearest point of a route that sees it, or infinity.</summary>
    public double DistanceSeen(List<OracleLeg> legs, RationalPoint point)
    {
        if (!spec.IsFree(point))
            return double.PositiveInfinity;

        var stretches =
            legs.Where(leg => leg.Lanes.Any(lane => Faces(leg, lane, point))).SelectMany(leg => Stretches(leg, point, false));
        var ends = legs.SelectMany(leg => leg.Lanes.SelectMany(lane => new[] { (leg.A, leg.B, lane), (leg.B, leg.A, -lane) }))
            .Where(end => EndSees(end.Item1, end.Item2, end.Item3, point)).Select(end => (end.Item1, end.Item1));
        return Nearest(stretches.Concat(ends), point);
    }

    /// <summary>The stretches of some legs that a point sees.</summary>
    public List<(RationalPoint A, RationalPoint B)> SeenFrom(List<OracleLeg> legs, RationalPoint point) => spec.IsFree(point)
        ? [.. legs.Where(leg => leg.Lanes.Contains(RationalPoint.Orient(leg.A, leg.B, point)))
            .SelectMany(leg => Stretches(leg, point, true))]
        : [];

    public static double Nearest(IEnumerable<(RationalPoint A, RationalPoint B)> stretches, RationalPoint point) =>
        stretches.Select(stretch =>
        {
            RationalPoint along = stretch.B - stretch.A;
            Rational share = along == default ? 0 : (point - stretch.A).Dot(along) / along.Dot(along);
            RationalPoint gap = point - (share < 0 ? stretch.A : share > 1 ? stretch.B : stretch.A + (along * share));
            return Math.Sqrt(gap.Dot(gap).ToDouble());
        }).Append(double.PositiveInfinity).Min();

    private static OracleLeg Keep(OracleLeg leg, Func<int, bool> keeps) =>
        leg with { OnLeft = leg.OnLeft && keeps(1), OnRight = leg.OnRight && keeps(-1) };

    private static IEnumerable<RationalPoint> Meetings(RationalPoint a, RationalPoint b, WallPiece piece) =>
        Crosses(a, b, piece)
            ? [a + ((b - a) * Arrangement.Meet(a, b, piece.A, piece.B))]
            : new[] { piece.A, piece.B }.Where(end => end.IsOn(a, b));

    private static bool Crosses(RationalPoint a, RationalPoint b, WallPiece piece) =>
        RationalPoint.Orient(a, b, piece.A) * RationalPoint.Orient(a, b, piece.B) < 0 &&
        RationalPoint.Orient(piece.A, piece.B, a) * RationalPoint.Orient(piece.A, piece.B, b) < 0;

    private static bool HidesFrom(WallPiece piece, int viewerSide) => viewerSide > 0 ? piece.HidesFromLeft : piece.HidesFromRight;

    // Equal directions get equal angles, and different ones on a small grid differ by far more than a hair.
    private static double Angle(RationalPoint way)
    {
        Rational size = new[] { way.X, -way.X, way.Y, -way.Y }.Max();
        return Math.Atan2((way.Y / size).ToDouble(), (way.X / size).ToDouble());
    }

    private WallPiece WallUnder(OracleLeg leg) =>
        walls.Pieces.Find(piece => leg.A.IsOn(piece.A, piece.B) && leg.B.IsOn(piece.A, piece.B));

    private bool Faces(OracleLeg leg, int lane, RationalPoint point) => RationalPoint.Orient(leg.A, leg.B, point) == lane ||
        WallUnder(leg) is not { } under || !HidesFrom(under, -RationalPoint.Orient(under.A, under.B, point));

    private bool Follows(OracleLeg first, int before, OracleLeg second, int after) => Turns(
        second.A, Angle(first.A - first.B) - (before * Hair), Angle(second.B - second.A) + (after * Hair), (piece, _) =>
            piece.StopsWalking);

    private bool EndSees(RationalPoint end, RationalPoint other, int lane, RationalPoint point) =>
        Turns(end, Angle(other - end) + (lane * Hair), Angle(point - end), HidesFrom) &&
        !walls.Pieces.Any(piece => Crosses(end, point, piece) && HidesFrom(piece, RationalPoint.Orient(piece.A, piece.B, end)));

    // Whether one can turn about a point from one angle to another, either way, and meet no wall that stops that.
    private bool Turns(RationalPoint at, double from, double to, Func<WallPiece, int, bool> stopsFromSide)
    {
        var spokes = walls.Pieces.Where(piece => at.IsOn(piece.A, piece.B))
            .SelectMany(
                piece => new[] { (Piece: piece, Way: piece.B - at, Left: 1), (Piece: piece, Way: piece.A - at, Left: -1) })
            .Where(spoke => spoke.Way != default).ToList();
        double Sweep(double angle, int turn) => ((turn * (angle - from)) + (4 * Math.PI)) % (2 * Math.PI);
        return from == to || new[] { 1, -1 }.Any(turn =>
            !spokes.Any(
                spoke => Sweep(Angle(spoke.Way), turn) < Sweep(to, turn) && stopsFromSide(spoke.Piece, -turn * spoke.Left)));
    }

    private IEnumerable<(RationalPoint A, RationalPoint B)> Stretches(OracleLeg leg, RationalPoint point, bool isViewer)
    {
        (RationalPoint a, RationalPoint b) = RationalPoint.Orient(leg.A, leg.B, point) > 0 ? (leg.A, leg.B) : (leg.B, leg.A);
        List<(Rational From, Rational To)> shadows = [(1, 1)];
        foreach (WallPiece piece in walls.Pieces)
        {
            if (!HidesFrom(piece, RationalPoint.Orient(piece.A, piece.B, point) * (isViewer ? 1 : -1)))
                continue;

            (RationalPoint c, RationalPoint d) = (piece.A, piece.B);
            if (Clip(a, b, ref c, ref d) && Clip(b, point, ref c, ref d) && Clip(point, a, ref c, ref d))
            {
                Rational one = Arrangement.Meet(a, b, point, c), other = Arrangement.Meet(a, b, point, d);
                shadows.Add(one < other ? (one, other) : (other, one));
            }
        }

        Rational reached = 0;
        foreach ((Rational from, Rational to) in shadows.Order())
        {
            if (from > reached)
                yield return (a + ((b - a) * reached), a + ((b - a) * from));
            reached = to > reached ? to : reached;
        }
    }

    // Keeps what of cd is left of ab, and returns whether any of it is strictly so.
    private static bool Clip(RationalPoint a, RationalPoint b, ref RationalPoint c, ref RationalPoint d)
    {
        int first = RationalPoint.Orient(a, b, c), second = RationalPoint.Orient(a, b, d);
        if (first * second < 0)
        {
            RationalPoint cut = c + ((d - c) * Arrangement.Meet(c, d, a, b));
            (c, d) = first < 0 ? (cut, d) : (c, cut);
        }

        return first > 0 || second > 0;
    }
}
