namespace Sightline.Cli.Commands;

/// <summary>What the commands that need a polygon without holes share.</summary>
internal static class SimplePolygons
{
    /// <summary>The run's polygon. If it has holes, the error names a command that takes any map.</summary>
    /// <param name="job">The run.</param>
    /// <param name="instead">Ends the sentence "On any map, …".</param>
    /// <param name="source">Where the user looks from, in the plane.</param>
    public static Polygon2 WithoutHoles(this Job job, string instead, Segment2? source = null)
    {
        Polygon2 polygon = job.OnePolygon(source);
        return polygon.HoleCount == 0 ? polygon : throw new ArgumentException(
            $"This needs a polygon without holes, but this one has {polygon.HoleCount}; the first starts at " +
            $"({job.Site.Place(polygon.GetHole(0)[0]).Replace(",", ", ", StringComparison.Ordinal)}). On any map, {instead}.");
    }

    /// <summary>A segment's line, drawn out far enough to cross a box from side to side.</summary>
    public static Point2[] Across(this Segment2 line, Box2 box)
    {
        (Point2 a, Point2 b) = line;
        double reach = 1.2 * box.Min.DistanceTo(box.Max), x = (b.X - a.X) / line.Length, y = (b.Y - a.Y) / line.Length;
        return [new(a.X - (reach * x), a.Y - (reach * y)), new(a.X + (reach * x), a.Y + (reach * y))];
    }
}
