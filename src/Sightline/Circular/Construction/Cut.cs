namespace Sightline.Circular;

/// <summary>
/// The curve of the arcs that graze a point, or a piece of a far wall. A wall's is the paper's f: its parabola from the
/// launch that touches the piece's start to the one that touches its end, and then the end's bisector.
/// </summary>
internal readonly struct Cut
{
    private readonly Launches launches;
    private readonly double rayAngle;
    private readonly GrazedSite wall = GrazedSite.Infinity;
    private readonly GrazedSite start;
    private readonly int touchesStart;
    private readonly int touchesEnd;

    /// <summary>The cut by a point.</summary>
    public Cut(Launches launches, GrazedSite point, Ray ray)
    {
        this.launches = launches;
        End = point;
        rayAngle = ray.Angle;
    }

    /// <summary>The cut by a far wall between two rays.</summary>
    public Cut(Launches launches, int edge, Ray from, Ray to)
        : this(launches, launches.Ring.Corner(edge, to.Vertex), from)
    {
        wall = GrazedSite.OfWall(edge);
        start = launches.Ring.Corner(edge, from.Vertex);
        touchesStart = launches.Tangent(edge, from.Vertex, from.Angle);
        touchesEnd = launches.Tangent(edge, to.Vertex, to.Angle);
    }

    public GrazedSite End { get; }

    /// <summary>
    /// 1 when the cut has overtaken an earlier site's curve at this launch, −1 when it has not, 0 when they meet.
    /// </summary>
    public int Compare(int launch, GrazedSite site)
    {
        if (site.IsInfinity)
            return 1;

        // An arc turns half a lap about the viewpoint at most. The formula knows that, until it wraps round a whole lap.
        if (!wall.IsWall)
            return launches[launch].Angle < rayAngle - 3 ? -1 : launches.CompareCurvature(launch, End, site);

        // Before this launch, survivors are already turning away from the wall when they reach the piece.
        int fromStart = launches.Compare(launch, touchesStart);
        if (fromStart <= 0)
            return fromStart < 0 ? -1 : launches.CompareCurvature(launch, start, site);

        return site == start ? 1 : launches.CompareCurvature(launch, launches.Compare(launch, touchesEnd) < 0 ? wall : End, site);
    }

    /// <summary>Whether the arc with this launch that grazes the site meets the wall's piece first at its end.</summary>
    public bool HitsEnd(int launch, GrazedSite site) => launches.Compare(launch, touchesEnd) >= 0 && Compare(launch, site) == 0;

    /// <summary>The launch at which the cut overtakes a piece, given that it does so strictly between the piece's ends.</summary>
    public int Crossing(in CurvePiece piece)
    {
        if (!wall.IsWall)
            return launches.Crossing(piece.Site, End, rayAngle);
        if (piece.Site == start)
            return touchesStart;

        int atEnd = launches.Compare(touchesEnd, piece.From) <= 0 ? -1
            : launches.Compare(touchesEnd, piece.To) >= 0 ? 1
            : launches.CompareCurvature(touchesEnd, End, piece.Site);
        return atEnd == 0 ? touchesEnd : launches.Crossing(piece.Site, atEnd > 0 ? wall : End, rayAngle);
    }

    /// <summary>The cut's one or two pieces between two launches, with curves numbered from the given one.</summary>
    public (CurvePiece First, CurvePiece? Second) Between(int from, int to, int curve)
    {
        if (!wall.IsWall || launches.Compare(touchesEnd, from) <= 0)
            return (new CurvePiece(End, curve, from, to), null);

        return launches.Compare(touchesEnd, to) >= 0
            ? (new CurvePiece(wall, curve, from, to), null)
            : (new CurvePiece(wall, curve, from, touchesEnd), new CurvePiece(End, curve + 1, touchesEnd, to));
    }
}
