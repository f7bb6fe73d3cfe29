using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>The door to the algorithms that need a polygon without holes.</summary>
internal static class SimplePolygon
{
    /// <summary>The polygon's only ring.</summary>
    /// <param name="polygon">What the user gave.</param>
    /// <param name="task">How the message starts, such as "The kernel".</param>
    public static ReadOnlySpan<Point2> RingOf(Polygon2 polygon, string task)
    {
        if (Require.NotNull(polygon, nameof(polygon)).HoleCount == 0)
            return polygon.Outer;

        Point2 place = polygon.GetHole(0)[0];
        throw new GeometryException(
            GeometryError.UnsupportedShape,
            $"{task} needs a polygon without holes, but this one has {polygon.HoleCount}; the first starts at {place}.", place);
    }

    /// <summary>The polygon's only ring, for a task that also takes a segment.</summary>
    public static ReadOnlySpan<Point2> RingOf(Polygon2 polygon, string task, Segment2 source)
    {
        Require.Legal(source.Start, "The segment's start");
        Require.Legal(source.End, "The segment's end");
        return RingOf(polygon, task);
    }

    /// <summary>1 when the ring runs counter-clockwise, and −1 when clockwise.</summary>
    public static int DirectionOf(ReadOnlySpan<Point2> ring) => Rings.AreaSign(ring) is var sign and not 0
        ? sign
        : throw new GeometryException(
            GeometryError.InvalidPolygon, $"The ring that starts at {ring[0]} has no area, or crosses itself.", ring[0]);

    /// <summary>Why an algorithm gave up: the polygon's own fault if it has one, and otherwise the given one.</summary>
    public static GeometryException Failure(Polygon2 polygon, GeometryError kind, ErrorText message, Point2 place)
    {
        polygon.Validate();
        return new GeometryException(kind, message, place);
    }
}
