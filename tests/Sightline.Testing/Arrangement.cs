namespace Sightline.Testing;

/// <summary>A stretch of wall that nothing else ends on or crosses, with what it stops.</summary>
/// <param name="A">Where it starts.</param>
/// <param name="B">Where it ends.</param>
/// <param name="HidesFromLeft">Whether it stops the sight of a viewer on its left.</param>
/// <param name="HidesFromRight">Whether it stops the sight of a viewer on its right.</param>
/// <param name="StopsWalking">False for a curtain alone.</param>
public sealed record WallPiece(
    RationalPoint A, RationalPoint B, bool HidesFromLeft, bool HidesFromRight, bool StopsWalking = true)
{
    public Segment2 Rounded { get; } = new(A.Round(), B.Round());

    public bool Hides => HidesFromLeft || HidesFromRight;
}

/// <summary>A small scene's walls cut wherever they meet, in exact rationals. Only pieces that stop something are kept.</summary>
public sealed class Arrangement
{
    // Far below the gap between any two features of a small grid.
    private static readonly Rational Hair = Math.ScaleB(1, -30);

    private readonly SceneSpec spec;
    private readonly List<Segment2> segments;
    private readonly int firstThin;

    public Arrangement(SceneSpec spec)
    {
        this.spec = spec;
        segments = spec.Segments;
        firstThin = segments.Count - spec.Walls.Count;
        var wallsOn = new Dictionary<(RationalPoint A, RationalPoint B), List<int>>();
        for (int wall = 0; wall < segments.Count; wall++)
        {
            var stops = Stops(segments[wall]);
            IsExact &= stops.All(stop => stop == stop.Round());
            foreach (var ends in stops.Zip(stops.Skip(1)))
                (wallsOn.TryGetValue(ends, out var walls) ? walls : wallsOn[ends] = []).Add(wall);
        }

        Pieces = [.. wallsOn.Select(entry => Judge(entry.Key.A, entry.Key.B, entry.Value)).Where(piece => piece is not null)];
    }

    public List<WallPiece> Pieces { get; }

    /// <summary>Whether every crossing is a pair of doubles, so that the library has nothing to round.</summary>
    public bool IsExact { get; } = true;

    /// <summary>
    /// Whether there is free space just left (1) or right (−1) of the middle of a stretch that nothing crosses.
    /// </summary>
    public bool IsFreeBeside(RationalPoint a, RationalPoint b, int side) => spec.IsFree(Beside(a, b, side));

    /// <summary>Where the lines ab and cd meet, as a share of the way from a to b.</summary>
    public static Rational Meet(RationalPoint a, RationalPoint b, RationalPoint c, RationalPoint d) =>
        (c - a).Cross(d - c) / (b - a).Cross(d - c);

    private static RationalPoint Beside(RationalPoint a, RationalPoint b, int side) =>
        ((a + b) * 0.5) + (new RationalPoint(a.Y - b.Y, b.X - a.X) * (Hair * side));

    private List<RationalPoint> Stops(Segment2 wall)
    {
        RationalPoint a = wall.Start, b = wall.End;
        var stops = new HashSet<RationalPoint>();
        var box = Box2.Around([wall.Start, wall.End]);
        foreach (var other in segments)
        {
            var near = Box2.Around([other.Start, other.End]);
            if (near.Min.X > box.Max.X || near.Max.X < box.Min.X || near.Min.Y > box.Max.Y || near.Max.Y < box.Min.Y)
                continue;

            RationalPoint c = other.Start, d = other.End;
            stops.UnionWith(new[] { c, d }.Where(end => end.IsOn(a, b)));
            if (RationalPoint.Orient(a, b, c) * RationalPoint.Orient(a, b, d) < 0 &&
                RationalPoint.Orient(c, d, a) * RationalPoint.Orient(c, d, b) < 0)
            {
                stops.Add(a + ((b - a) * Meet(a, b, c, d)));
            }
        }

        return [.. stops.OrderBy(stop => stop.X).ThenBy(stop => stop.Y)];
    }

    private WallPiece Judge(RationalPoint a, RationalPoint b, List<int> walls)
    {
        if (!IsFreeBeside(a, b, 1) || !IsFreeBeside(a, b, -1))
            return new WallPiece(a, b, true, true);

        var thin = walls.Where(wall => wall >= firstThin).Select(wall => spec.Walls[wall - firstThin]).ToList();
        bool isPlain = thin.Any(wall => wall.Kind == WallKind.Solid) ||
            walls.Any(wall => wall < firstThin && IsCutLine(wall, a, b));
        bool isReplaced = thin.Any(wall => wall.Kind is WallKind.Door or WallKind.Window);
        if ((isPlain && !isReplaced) || thin.Any(wall => wall.Kind == WallKind.Door && !wall.IsOpen))
            return new WallPiece(a, b, true, true);

        var oneWays = thin.Where(wall => wall.Kind == WallKind.OneWay)
            .Select(wall => ((RationalPoint)wall.End - wall.Start).Dot(b - a).Sign).ToList();
        bool isCurtained = thin.Any(wall => wall.Kind == WallKind.Curtain);
        bool stopsWalking = oneWays.Count > 0 || thin.Any(wall => wall.Kind == WallKind.Window);
        return stopsWalking || isCurtained
            ? new WallPiece(a, b, isCurtained || oneWays.Contains(-1), isCurtained || oneWays.Contains(1), stopsWalking)
            : null;
    }

    // For a polygon's edge with free space on both sides. A floor's is a wall only if that floor lies on both.
    private bool IsCutLine(int wall, RationalPoint a, RationalPoint b)
    {
        foreach (var floor in spec.Floors)
        {
            if ((wall -= floor.VertexCount) < 0)
                return Oracle.Inside(floor, Beside(a, b, 1)) && Oracle.Inside(floor, Beside(a, b, -1));
        }

        return true;
    }
}
