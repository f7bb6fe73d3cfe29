using NetTopologySuite.Geometries;

namespace Sightline.Native.Interop;

/// <summary>Converts shapes from and to flat arrays.</summary>
internal static unsafe class FlatShapes
{
    public static Point2[][] Lines(CShape* shape)
    {
        CShape given = Flat.One(shape);
        return Split(Flat.Points(given.Points, given.PointCount, "xy"), Flat.Many(given.LineEnds, given.LineCount, "line_ends"));
    }

    /// <summary>The shape's polygons, with each corner taken through a function.</summary>
    public static Polygon2[] Polygons(CShape* shape, Converter<Point2, Point2> place)
    {
        Point2[][] rings = Array.ConvertAll(Lines(shape), ring => Array.ConvertAll(ring, place));
        Span<int> ends = Flat.Many(shape->PolygonEnds, shape->PolygonCount, "polygon_ends");
        return Array.ConvertAll(Split<Point2[]>(rings, ends), own => new Polygon2(own[0], own[1..]));
    }

    /// <summary>The shape's lines as walls, with each corner taken through a function.</summary>
    public static Wall[] Walls(CShape* shape, ShapeRole role, string? id, Converter<Point2, Point2> place)
    {
        WallKind kind = role switch
        {
            ShapeRole.Wall => WallKind.Solid,
            ShapeRole.Door => WallKind.Door,
            ShapeRole.Window => WallKind.Window,
            ShapeRole.OneWay => WallKind.OneWay,
            ShapeRole.Curtain => WallKind.Curtain,
            _ => throw new ArgumentException($"There is no role {role}."),
        };
        return
        [
            .. Lines(shape).SelectMany(line => line.Length < 2
                ? throw new ArgumentException($"A wall needs at least 2 points, but has only {line[0]}.")
                : line.Zip(line.Skip(1), (start, end) => new Wall(place(start), place(end), kind, id))),
        ];
    }

    public static CShape Lend(ReadOnlySpan<Point2> points, ReadOnlySpan<int> lineEnds, ReadOnlySpan<int> polygonEnds)
    {
        (Point2[] xy, int[] lines, int[] polygons) = (Flat.Pin(points), Flat.Pin(lineEnds), Flat.Pin(polygonEnds));
        return new CShape
        {
            Points = Flat.AddressOf(xy),
            PointCount = (nuint)xy.Length,
            LineEnds = Flat.AddressOf(lines),
            LineCount = (nuint)lines.Length,
            PolygonEnds = Flat.AddressOf(polygons),
            PolygonCount = (nuint)polygons.Length,
            Owner = Handles.Add(new Array[] { xy, lines, polygons }),
        };
    }

    public static CShape Lend(IReadOnlyList<Polygon2> polygons, CoordinateSystem coordinates)
    {
        (List<Point2> points, List<int> ringEnds, List<int> polygonEnds) = ([], [], []);
        NetTopologySuite.Geometries.Geometry valid = new ResultShape.Areas(polygons).ToGeometry(coordinates);
        for (int i = 0; i < valid.NumGeometries && !valid.IsEmpty; i++)
        {
            var polygon = (Polygon)valid.GetGeometryN(i);
            foreach (LinearRing ring in polygon.Holes.Prepend(polygon.Shell))
            {
                points.AddRange(ring.Coordinates.Select(corner => corner.ToPoint2()));
                ringEnds.Add(points.Count);
            }

            polygonEnds.Add(ringEnds.Count);
        }

        return Lend([.. points], [.. ringEnds], [.. polygonEnds]);
    }

    private static T[][] Split<T>(ReadOnlySpan<T> items, ReadOnlySpan<int> ends)
    {
        if (ends.IsEmpty)
            return items.IsEmpty ? [] : [items.ToArray()];

        var runs = new T[ends.Length][];
        for (int i = 0, start = 0; i < ends.Length; i++)
        {
            int end = ends[i];
            if (end <= start || end > items.Length || (i == ends.Length - 1 && end < items.Length))
                throw new ArgumentException($"A shape's ends must rise from above 0 to {items.Length}, but end {i} is {end}.");
            (runs[i], start) = (items[start..end].ToArray(), end);
        }

        return runs;
    }
}
