namespace Sightline.IO.Writing;

/// <summary>The geometry of one result, in the map's plane: a point, some lines or some polygons.</summary>
internal abstract record Shape
{
    private Shape()
    {
    }

    public static Shape Of(Point2 point) => new Spot(point);

    public static Shape Of(Segment2 segment) => new Lines([[segment.Start, segment.End]]);

    public static Shape Of(Polygon2 polygon) => new Areas([polygon]);

    public static Shape Of(VisibleRegion region, double? tolerance = null) => new Areas(region.ToPolygons(tolerance));

    public sealed record Spot(Point2 Point) : Shape;

    public sealed record Lines(IReadOnlyList<Point2[]> Parts) : Shape;

    /// <summary>The parts may touch, and rounding may have spoiled them: writers repair that.</summary>
    public sealed record Areas(IReadOnlyList<Polygon2> Parts) : Shape;
}
