using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Sightline.IO.Reading;

namespace Sightline.IO.Maps;

/// <summary>Sorts a draft's shapes into floors, obstacles and walls, and says which reading it took.</summary>
internal sealed class ShapeSorter(MapDraft draft)
{
    private readonly MapGeometry geometry = new();
    private readonly List<MapPolygon> undecided = [];
    private readonly Dictionary<string, int> unknownKinds = [];
    private int points, flatRings;

    public MapGeometry Sort()
    {
        bool fillOutlines = draft.Options.Polygons != PolygonReading.Auto;
        foreach (Shape shape in draft.Shapes)
        {
            bool isSolid = shape.Feature is null or { Kind: WallKind.Solid };
            if (shape.Kind == ShapeKind.Point)
                points += shape.Runs[0].Length;
            else if (isSolid && shape.Kind == ShapeKind.Polygon)
                AddPolygon(shape);
            else if (fillOutlines && shape.Kind == ShapeKind.Outline)
                AddOutlinesAsPolygons(shape);
            else
                AddWalls(shape.Runs, shape.Kind != ShapeKind.Line, shape.Feature);
        }

        if (undecided.Count > 0)
            Decide();
        if (geometry.IsEmpty)
        {
            throw draft.Error(string.Join(" ", draft.Warnings.Prepend(
                points > 0 ? "The file holds only points, and a map needs lines or polygons."
                : draft.Layers.HasChoice ? "The chosen layers hold no lines or polygons."
                : "The map is empty: it holds no lines or polygons.")));
        }

        if (points > 0)
            draft.Notes.Add($"Points block nothing: {Words.Count(points, "point")} left out.");
        if (flatRings > 0)
            draft.Warnings.Add($"Rings with under three corners are read as walls: {Words.Count(flatRings, "ring")}.");
        if (unknownKinds.Count > 0)
        {
            draft.Warnings.Add(
                $"Lines that are not of kind wall, door, window or one-way are read as walls: {Words.Tally(unknownKinds)}.");
        }

        return geometry;
    }

    private static bool HasThreeCorners(Point2[] ring) => ring.Length > 3 || (ring.Length == 3 && ring[0] != ring[2]);

    private void AddOutlinesAsPolygons(Shape shape)
    {
        foreach (Point2[][] rings in RingNesting.Group(shape.Runs))
            AddPolygon(shape with { Runs = rings });
    }

    private void AddPolygon(Shape shape)
    {
        Point2[][] rings = shape.Runs;
        if (!Array.TrueForAll(rings, HasThreeCorners))
        {
            Point2[][] flat = Array.FindAll(rings, ring => !HasThreeCorners(ring));
            flatRings += flat.Length;
            AddWalls(flat, closed: false, shape.Feature);
            rings = Array.FindAll(rings, HasThreeCorners);
            if (rings.Length == 0)
                return;
        }

        List<MapPolygon> list = shape.Feature?.Role switch
        {
            PolygonReading.Floor => geometry.Floors,
            PolygonReading.Obstacles => geometry.Obstacles,
            _ => undecided,
        };
        list.Add(new MapPolygon(new Polygon2(rings[0], rings.Length == 1 ? null : rings[1..]), shape.Feature?.Id));
    }

    private void AddWalls(Point2[][] runs, bool closed, Feature? feature)
    {
        if (feature?.UnknownKind is { } kind)
            Words.Add(unknownKinds, Words.Quote(kind));
        Wall pattern = feature is null ? default : new Wall { Kind = feature.Kind, Id = feature.Id, IsOpen = feature.IsOpen };
        foreach (Point2[] run in runs)
        {
            for (int i = 0; i < (closed ? run.Length : run.Length - 1); i++)
            {
                Point2 start = run[i], end = run[i + 1 < run.Length ? i + 1 : 0];
                if (start != end)
                    geometry.Walls.Add(pattern with { Start = start, End = end });
            }
        }
    }

    private void Decide()
    {
        const string ToFloor = "(--polygons floor overrides this)", ToObstacles = "(--polygons obstacles overrides this)";
        if (draft.Options.Polygons != PolygonReading.Auto)
        {
            Take(draft.Options.Polygons, "as asked");
        }
        else if (draft.Format == MapFormat.Wkt)
        {
            Take(PolygonReading.Floor, $"as is usual in WKT {ToObstacles}");
        }
        else if (geometry.Floors.Count > 0)
        {
            Take(PolygonReading.Obstacles, $"unless the file calls them floors {ToFloor}");
        }
        else if (draft.Format == MapFormat.Shapefile || draft.IsGeoreferenced)
        {
            Take(PolygonReading.Obstacles, $"as is usual in GIS data {ToFloor}");
        }
        else if (undecided.Count == 1)
        {
            Take(PolygonReading.Floor, $"as there is only one {ToObstacles}");
        }
        else if (FindContainer() is not { } container)
        {
            Take(PolygonReading.Obstacles, $"as none contains all the rest {ToFloor}");
        }
        else
        {
            geometry.Floors.Add(container);
            undecided.Remove(container);
            geometry.Obstacles.AddRange(undecided);
            draft.Notes.Add(
                "The polygon that contains the rest is read as the floor, and they as obstacles (--polygons overrides this).");
        }
    }

    private void Take(PolygonReading reading, string why)
    {
        (reading == PolygonReading.Floor ? geometry.Floors : geometry.Obstacles).AddRange(undecided);
        draft.Notes.Add($"Polygons are read as {(reading == PolygonReading.Floor ? "floor" : "obstacles")}, {why}.");
    }

    private MapPolygon? FindContainer()
    {
        MapPolygon largest = undecided.MaxBy(polygon => polygon.Shape.Area);
        Box2 box = largest.Shape.Bounds;
        bool inBox = undecided.TrueForAll(other => box.Covers(other.Shape.Bounds));
        return inBox && HoldsEveryCorner(largest.Shape) ? largest : null;
    }

    private bool HoldsEveryCorner(Polygon2 container)
    {
        var locator = new IndexedPointInAreaLocator(container.ToGeometry());
        return undecided.Where(other => other.Shape != container).SelectMany(other => other.Shape.Points)
            .All(corner => locator.Locate(corner.ToCoordinate()) != Location.Exterior);
    }
}
