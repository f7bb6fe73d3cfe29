namespace Sightline.Testing;

/// <summary>
/// Sight lines and paths by brute force in exact rationals. A straight line is two lanes, a hair to its left (1) and to
/// its right (−1). A wall that reaches into a lane closes it there, and lanes can be changed wherever no wall lies between.
/// </summary>
public sealed class LineOracle(SceneSpec spec)
{
    private static readonly int[] BothLanes = [1, -1];

    private Dictionary<Node, List<(Node To, double Length)>> graph;

    public Arrangement Walls { get; } = new(spec);

    public bool IsFree(Point2 point)
    {
        var ways = Walls.Pieces.Where(piece => ((RationalPoint)point).IsOn(piece.A, piece.B)).ToList();
        return ways.Count == 0
            ? spec.IsFree(point)
            : ways.Any(piece => BothLanes.Any(side => Walls.IsFreeBeside(piece.A, piece.B, side)));
    }

    public bool Sees(Point2 from, Point2 to) => from == to || Follow(from, to, BothLanes, false).Lanes.Length > 0;

    /// <summary>How far a sight line gets, as a share of the way; 1 when it arrives.</summary>
    public Rational Reach(Point2 from, Point2 to) => Follow(from, to, BothLanes, false).Share;

    /// <summary>The pairs of wedges that a straight line joins, each named by the direction of its first wall.</summary>
    public IEnumerable<(RationalPoint From, RationalPoint To)> Joins(RationalPoint a, RationalPoint b, bool isWalking) =>
        from lane in BothLanes
        from arrival in Follow(a, b, [lane], isWalking).Lanes
        select (WedgeAt(a, b - a, lane, isWalking), WedgeAt(b, a - b, -arrival, isWalking));

    /// <summary>The wedge just left (1) or right (−1) of a direction from a point; zero where no wall touches it.</summary>
    public RationalPoint WedgeAt(RationalPoint point, RationalPoint direction, int lane, bool isWalking)
    {
        RationalPoint first = default;
        (int Half, Rational Turn) least = (3, 0);
        foreach (RationalPoint wall in WallsFrom(point, isWalking))
        {
            // The clockwise angle from the direction to the wall, as a half turn and a cotangent.
            Rational across = wall.Cross(direction), along = wall.Dot(direction);
            (int, Rational) angle = across.Sign != 0 ? (across.Sign > 0 ? 0 : 2, -along / across)
                : along.Sign < 0 ? (1, 0)
                : (lane > 0 ? -1 : 3, -1);
            if (angle.CompareTo(least) < 0)
                (first, least) = (wall, angle);
        }

        return first;
    }

    /// <summary>Dijkstra's algorithm on the graph of all free wedges. It gives infinity when there is no path.</summary>
    public double PathLength(Point2 from, Point2 to)
    {
        if (from == to || Follow(from, to, BothLanes, true).Lanes.Length > 0)
            return from.DistanceTo(to);

        graph ??= Graph();
        var corners = graph.Keys.Select(node => node.Point).Distinct().ToList();
        IEnumerable<(Node, double)> Links(Point2 end) => corners.Where(corner => corner != end).SelectMany(corner =>
            Joins(end, corner, true).Select(join => (new Node(corner, join.To), end.DistanceTo(corner.Round()))));

        var queue = new PriorityQueue<Node, double>(Links(from));
        var settled = new Dictionary<Node, double>();
        while (queue.TryDequeue(out Node node, out double length))
        {
            if (settled.TryAdd(node, length) && graph.TryGetValue(node, out var links))
                links.ForEach(link => queue.Enqueue(link.To, length + link.Length));
        }

        return Links(to).Select(link => settled.GetValueOrDefault(link.Item1, double.PositiveInfinity) + link.Item2)
            .Append(double.PositiveInfinity).Min();
    }

    // Saves the rationals for the pieces that come anywhere near the line.
    private static bool IsPlainlyApart(Segment2 one, Segment2 other)
    {
        double Side(Point2 p) =>
            ((one.End.X - one.Start.X) * (p.Y - one.Start.Y)) - ((one.End.Y - one.Start.Y) * (p.X - one.Start.X));
        return Math.Min(Side(other.Start), Side(other.End)) > 1e-6 || Math.Max(Side(other.Start), Side(other.End)) < -1e-6;
    }

    private IEnumerable<WallPiece> Near(RationalPoint a, RationalPoint b, bool isWalking)
    {
        var line = new Segment2(a.Round(), b.Round());
        return Walls.Pieces.Where(piece =>
            (isWalking ? piece.StopsWalking : piece.Hides) &&
            !IsPlainlyApart(line, piece.Rounded) && !IsPlainlyApart(piece.Rounded, line));
    }

    private IEnumerable<RationalPoint> WallsFrom(RationalPoint point, bool isWalking) => Near(point, point, isWalking)
        .Where(piece => point.IsOn(piece.A, piece.B))
        .SelectMany(piece => new[] { piece.A - point, piece.B - point }).Where(wall => wall != default);

    private (Rational Share, int[] Lanes) Follow(RationalPoint a, RationalPoint b, int[] lanes, bool isWalking)
    {
        List<(Rational At, int Lane)> closures = [];
        List<(Rational From, Rational To)> dividers = [];
        foreach (WallPiece piece in Near(a, b, isWalking))
        {
            int start = RationalPoint.Orient(a, b, piece.A), end = RationalPoint.Orient(a, b, piece.B);
            if (start == 0 && end == 0)
            {
                Rational one = (piece.A - a).Dot(b - a) / (b - a).Dot(b - a),
                    other = (piece.B - a).Dot(b - a) / (b - a).Dot(b - a);
                dividers.Add(one < other ? (one, other) : (other, one));
            }
            else if (start != end && (isWalking || (end > start ? piece.HidesFromLeft : piece.HidesFromRight)))
            {
                Rational at = Arrangement.Meet(a, b, piece.A, piece.B);
                closures.AddRange([(at, start), (at, end)]);
            }
        }

        var stops = closures.Select(closure => closure.At).Concat(dividers.SelectMany(span => new[] { span.From, span.To }))
            .Where(at => at > 0 && at < 1).Append(1).Distinct().Order();
        Rational reached = 0;
        foreach (Rational stop in stops)
        {
            RationalPoint from = a + ((b - a) * reached), to = a + ((b - a) * stop);
            lanes = [.. lanes.Where(lane => reached == 0 || !closures.Contains((reached, lane)))];
            if (lanes.Length > 0 && !dividers.Any(span => span.From <= reached && stop <= span.To))
                lanes = BothLanes;

            // The middle of the stretch may be on a wall that it sees through, but such walls have free space on both sides.
            lanes = [.. lanes.Where(lane => Walls.IsFreeBeside(from, to, lane))];
            if (lanes.Length == 0)
                return (reached, lanes);
            reached = stop;
        }

        return (1, lanes);
    }

    private Dictionary<Node, List<(Node, double)>> Graph()
    {
        var links = new Dictionary<Node, List<(Node, double)>>();
        var corners = Walls.Pieces.SelectMany(piece => new[] { piece.A, piece.B }).Distinct().Where(HasWideWedge).ToList();
        List<(Node, double)> From(Node node) => links.TryGetValue(node, out var list) ? list : links[node] = [];
        for (int i = 0; i < corners.Count; i++)
        {
            From(new Node(corners[i], default));
            foreach (RationalPoint other in corners.Take(i))
            {
                foreach (var (here, there) in Joins(corners[i], other, true).Distinct())
                {
                    double length = corners[i].Round().DistanceTo(other.Round());
                    From(new Node(corners[i], here)).Add((new Node(other, there), length));
                    From(new Node(other, there)).Add((new Node(corners[i], here), length));
                }
            }
        }

        return links;
    }

    // A taut path bends only where all walls lie within less than a half turn.
    private bool HasWideWedge(RationalPoint point)
    {
        var walls = WallsFrom(point, true).ToList();
        return walls.Any(first => walls.All(wall => wall == first || first.Cross(wall).Sign > 0));
    }

    private readonly record struct Node(RationalPoint Point, RationalPoint Wedge);
}
