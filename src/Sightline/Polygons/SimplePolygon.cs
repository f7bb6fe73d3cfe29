using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>A question that needs a polygon without holes, as its error names it.</summary>
/// <param name="Name">Starts the message.</param>
/// <param name="Instead">Ends the sentence "On any map, …".</param>
internal sealed record PolygonTask(string Name, string Instead);

/// <summary>The door to the algorithms that need a polygon without holes.</summary>
internal static class SimplePolygon
{
    public static readonly PolygonTask Kernel = new("The kernel", "Scene.Cover says whether some points see everything");
    public static readonly PolygonTask Edges = new("Edge visibility", "Scene.ViewFromWall gives what an edge sees");
    public static readonly PolygonTask Outside = new("External visibility", "Scene.ViewAlong gives what a route round it sees");
    public static readonly PolygonTask Unwinding = new("Winding removal", "Scene.View gives what a point sees");
    public static readonly PolygonTask Along = new("Polygon2.ViewAlong", "Scene.ViewAlong gives the same view");

    /// <summary>The polygon's only ring.</summary>
    public static ReadOnlySpan<Point2> RingOf(Polygon2 polygon, PolygonTask task)
    {
        if (Require.NotNull(polygon, nameof(polygon)).HoleCount == 0)
            return polygon.Outer;

        Point2 place = polygon.GetHole(0)[0];
        throw new GeometryException(
            GeometryError.UnsupportedShape,
            $"{task.Name} needs a polygon without holes, but this one has {polygon.HoleCount}; the first starts at {place}. " +
            $"On any map, {task.Instead}.",
            place);
    }

    /// <summary>The polygon's only ring, for a task that also takes a segment.</summary>
    public static ReadOnlySpan<Point2> RingOf(Polygon2 polygon, PolygonTask task, Segment2 source)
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
