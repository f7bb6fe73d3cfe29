namespace Sightline.IO;

/// <summary>The geometry of one result, in the map's plane: a point, some lines or some polygons.</summary>
public abstract record ResultShape
{
    private ResultShape()
    {
    }

    /// <summary>What sort of result it is, such as "blind". A DXF file has a layer for each class.</summary>
    public string? Class { get; init; }

    /// <summary>A point.</summary>
    public static ResultShape Of(Point2 point) => new Spot(point);

    /// <summary>A line of two points.</summary>
    public static ResultShape Of(Segment2 segment) => new Lines([[segment.Start, segment.End]]);

    /// <summary>A polygon with its holes.</summary>
    public static ResultShape Of(Polygon2 polygon) => new Areas([polygon]);

    /// <summary>
    /// A polygon that is to be read as a map again. Its cut lines are walls, so they are kept, against the OGC's rules.
    /// </summary>
    public static ResultShape OfFloor(Polygon2 polygon) => new Areas([polygon]) { IsFloor = true };

    /// <summary>A view, as polygons.</summary>
    /// <param name="region">The view.</param>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, the range over 10,000.</param>
    public static ResultShape Of(VisibleRegion region, double? tolerance = null)
    {
        ArgumentNullException.ThrowIfNull(region);
        return new Areas(region.ToPolygons(tolerance));
    }

    /// <summary>The same shape, with a <see cref="Class"/>.</summary>
    public ResultShape As(string name) => this with { Class = name };

    /// <summary>One point.</summary>
    public sealed record Spot(Point2 Point) : ResultShape;

    /// <summary>Any number of open lines.</summary>
    public sealed record Lines(IReadOnlyList<Point2[]> Parts) : ResultShape;

    /// <summary>Any number of polygons. They may touch, and rounding may have spoiled them: writers repair that.</summary>
    public sealed record Areas(IReadOnlyList<Polygon2> Parts) : ResultShape
    {
        internal bool IsFloor { get; init; }
    }
}
