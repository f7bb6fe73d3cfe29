using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Sightline.Testing;

/// <summary>A scene's input, kept so that the oracle can read it too.</summary>
public sealed record SceneSpec(List<Polygon2> Floors, List<Polygon2> Obstacles, List<Wall> Walls)
{
    /// <summary>Every input segment, in the order of <see cref="Scene.Walls"/>.</summary>
    public List<Segment2> Segments =>
        [.. Floors.Concat(Obstacles).SelectMany(Oracle.Edges), .. Walls.Select(wall => new Segment2(wall.Start, wall.End))];

    /// <summary>Polygons are floors and lines are walls.</summary>
    public static SceneSpec FromWkt(string text)
    {
        var shape = Wkt.Read(text);
        var lines = LineStringExtracter.GetLines(shape).Select(line => Wkt.Points(line).ToList());
        return new SceneSpec(
            [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Select(Wkt.ToPolygon)],
            [],
            [.. lines.SelectMany(points => points.Zip(points.Skip(1), (a, b) => new Wall(a, b)))]);
    }

    /// <summary>A square floor with boxes, triangles and walls on a small grid, which touch and overlap at will.</summary>
    /// <param name="random">The source of choices.</param>
    /// <param name="size">The floor's side.</param>
    /// <param name="octilinear">Whether to keep to multiples of 45°, so that crossings need no rounding.</param>
    public static SceneSpec OnGrid(Random random, int size, bool octilinear)
    {
        Point2 Any() => new(random.Next(size + 1), random.Next(size + 1));
        Point2 From(Point2 start)
        {
            int length = random.Next(1, size);
            return octilinear
                ? new Point2(start.X + (length * random.Next(-1, 2)), start.Y + (length * random.Next(-1, 2)))
                : Any();
        }

        var spec = new SceneSpec([Box(0, 0, size, size)], [], []);
        for (int i = random.Next(4); i > 0; i--)
        {
            Point2 corner = Any(), second = Any(), third = Any();
            spec.Obstacles.Add(octilinear || corner == third || random.Next(2) == 0
                ? Box(corner.X, corner.Y, corner.X + random.Next(1, 3), corner.Y + random.Next(1, 3))
                : new Polygon2([corner, second, third]));
        }

        for (int i = random.Next(8); i > 0; i--)
        {
            Point2 start = spec.Walls.Count > 0 && random.Next(3) == 0 ? spec.Walls[^1].End : Any();
            spec.Walls.Add(new Wall(start, From(start)));
        }

        return spec;
    }

    public static Polygon2 Box(double minX, double minY, double maxX, double maxY) =>
        new([new(minX, minY), new(maxX, minY), new(maxX, maxY), new(minX, maxY)]);

    public Scene Build()
    {
        var builder = new SceneBuilder();
        Floors.ForEach(floor => builder.AddFloor(floor));
        Obstacles.ForEach(obstacle => builder.AddObstacle(obstacle));
        Walls.ForEach(wall => builder.AddWall(wall));
        return builder.Build();
    }

    /// <summary>For a point on no wall.</summary>
    public bool IsFree(RationalPoint point) =>
        (Floors.Count == 0 || Floors.Any(floor => Oracle.Inside(floor, point))) &&
        !Obstacles.Any(solid => Oracle.Inside(solid, point));

    /// <summary>The oracle's view, taking every segment as a solid wall.</summary>
    public List<OracleSector> View(Point2 viewpoint) => Oracle.View(Segments, viewpoint, IsFree);

    public SceneSpec Map(Func<Point2, Point2> move)
    {
        Polygon2 Move(Polygon2 polygon)
        {
            var rings = Oracle.RingsOf(polygon).Select(ring => ring.Select(move)).ToList();
            return new Polygon2(rings[0], rings.Skip(1));
        }

        return new SceneSpec(
            [.. Floors.Select(Move)], [.. Obstacles.Select(Move)],
            [.. Walls.Select(wall => wall with { Start = move(wall.Start), End = move(wall.End) })]);
    }

    public override string ToString() =>
        $"floors {string.Join(' ', Floors.Select(Wkt.Write))}; obstacles {string.Join(' ', Obstacles.Select(Wkt.Write))}; " +
        $"walls {string.Join(' ', Walls.Select(wall => $"{wall.Kind}({Wkt.Write([wall.Start, wall.End])})"))}";
}
