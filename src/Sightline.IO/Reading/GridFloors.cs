using Sightline.Geometry;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>Adds the free cells of a grid to a draft, as floors.</summary>
internal static class GridFloors
{
    /// <param name="draft">Where they go.</param>
    /// <param name="isFree">The cells, a row at a time.</param>
    /// <param name="columns">The cells in a row.</param>
    /// <param name="frame">Takes a column and a row to the map.</param>
    public static void Add(MapDraft draft, bool[] isFree, int columns, Transform frame)
    {
        if (!isFree.AsSpan().Contains(true))
            throw draft.Error("The map has no free cells.");
        if (isFree.Length > Limits.Vertices / 4 && HasTooManyCorners(isFree, columns))
            throw draft.Error(Limits.TooManyVertices);
        if (draft.Options.Polygons == PolygonReading.Obstacles)
            draft.Warnings.Add("The free cells of a grid are always floor, so --polygons has no effect.");

        var floor = new Feature { Role = PolygonReading.Floor };
        foreach (Polygon2 polygon in TileGrid.Floors(isFree, columns))
        {
            Point2[][] rings =
                [.. Enumerable.Range(0, polygon.RingCount).Select(ring => Array.ConvertAll(polygon.Ring(ring).ToArray(), Place))];
            draft.Add(new Shape(ShapeKind.Polygon, rings, floor));
        }

        Point2 Place(Point2 corner)
        {
            Point2 point = frame.Apply(new Triple(corner.X, corner.Y)).Plan;
            return point.IsLegal ? point : throw draft.Error(Numbers.WhyIllegal(point));
        }
    }

    // Four cells meet at a corner unless a straight line, or none, parts the free ones from the rest.
    private static bool HasTooManyCorners(bool[] isFree, int columns)
    {
        int corners = 0;
        for (int i = columns + 1; i < isFree.Length && corners <= Limits.Vertices; i++)
        {
            bool a = isFree[i - columns - 1], b = isFree[i - columns], c = isFree[i - 1], d = isFree[i];
            if ((a != b || c != d) && (a != c || b != d))
                corners += a == d && b == c ? 2 : 1;
        }

        return corners > Limits.Vertices;
    }
}
