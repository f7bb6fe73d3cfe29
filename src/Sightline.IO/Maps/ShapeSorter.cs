using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;

namespace Sightline.IO.Maps;

/// <summary>Sorts a draft's shapes into floors, obstacles and walls, and says which reading it took.</summary>
internal sealed class ShapeSorter(MapDraft draft)
{
    private readonly MapGeometry geometry = new();
    private readonly List<MapPolygon> undecided = [];
    private readonly Dictionary<string, int> unknownKinds = [];
    private readonly List<Segment2[]> doorLines = [];
    private readonly List<Point2[]> floorOutlines = [];
    private readonly Dictionary<DraftLayer, LineMerger> looseLines = [];
    private int points, flatRings;

    public MapGeometry Sort()
    {
        foreach (Shape shape in draft.Shapes)
            Add(shape);
        foreach ((DraftLayer layer, LineMerger lines) in looseLines)
            AddLoops(layer, lines);
        foreach (Point2[][] rings in RingNesting.AsFloors(floorOutlines))
            AddPolygon(new Shape(ShapeKind.Polygon, rings, null), geometry.Floors);
        if (undecided.Count > 0)
            Decide();
        else if (floorOutlines.Count > 0)
            draft.Notes.Add("Closed outlines are read as floor, as asked, and those within a floor as holes in it.");
        if (doorLines.Count > 0)
            DoorSymbols.Read(draft, geometry, doorLines);
        if (geometry.IsEmpty)
        {
            throw draft.Error(string.Join(" ", draft.Notes.Where(note => note.Contains("--fills", StringComparison.Ordinal))
                .Concat(draft.Warnings).Prepend(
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
                $"Lines that are not of kind wall, door, window, curtain or one-way are read as walls: {Words.Tally(unknownKinds)}.");
        }

        return geometry;
    }

    private static bool HasThreeCorners(Point2[] ring) => ring.Length > 3 || (ring.Length == 3 && ring[0] != ring[2]);

    private static Segment2[] PiecesOf(Point2[] run, bool closed) =>
        [.. run.Zip(closed ? [.. run[1..], run[0]] : run[1..], (start, end) => new Segment2(start, end))
            .Where(piece => piece.Start != piece.End)];

    private void Add(Shape shape)
    {
        // A role is the user's word, and overrides the file's.
        LayerRole? role = shape.Layer?.Role;
        bool isPlain = role is not null || shape.Feature is null or { Kind: WallKind.Solid },
            closed = shape.Kind != ShapeKind.Line;
        PolygonReading reading = role switch
        {
            LayerRole.Floor => PolygonReading.Floor,
            LayerRole.Solid => PolygonReading.Obstacles,
            LayerRole.Wall => shape.Kind == ShapeKind.Polygon ? PolygonReading.Obstacles : PolygonReading.Auto,
            _ => shape.Kind == ShapeKind.Outline ? draft.Options.Polygons : shape.Feature?.Role ?? PolygonReading.Auto,
        };

        if (shape.Kind == ShapeKind.Point)
            points += shape.Runs[0].Length;
        else if (role == LayerRole.Door && shape.Feature?.Id is null)
            doorLines.AddRange(shape.Runs.Select(run => PiecesOf(run, closed)).Where(line => line.Length > 0));
        else if (role is LayerRole.Door or LayerRole.Glass or LayerRole.Curtain || !isPlain)
            AddWalls(shape, closed);
        else if (shape.Kind == ShapeKind.Polygon)
            AddPolygon(shape, reading == PolygonReading.Floor ? geometry.Floors : reading == default ? undecided : geometry.Obstacles);
        else if (!closed && role is LayerRole.Floor or LayerRole.Solid && shape.Runs[0].Length > 1)
            AddLoose(shape.Layer!, shape.Runs[0]);
        else if (!closed || reading == PolygonReading.Auto)
            AddWalls(shape, closed);
        else if (reading == PolygonReading.Floor)
            floorOutlines.AddRange(shape.Runs);
        else
            RingNesting.Group(shape.Runs).ForEach(rings => AddPolygon(shape with { Runs = rings }, role is null ? undecided : geometry.Obstacles));
    }

    private void AddLoose(DraftLayer layer, Point2[] line)
    {
        if (!looseLines.TryGetValue(layer, out LineMerger? lines))
            looseLines[layer] = lines = new LineMerger();
        lines.Add(new LineString(Array.ConvertAll(line, point => new Coordinate(point.X, point.Y))));
    }

    // An outline is often drawn as separate lines.
    private void AddLoops(DraftLayer layer, LineMerger lines)
    {
        int open = 0;
        foreach (LineString line in lines.GetMergedLineStrings().Cast<LineString>())
        {
            Point2[] run = Array.ConvertAll(line.Coordinates, point => new Point2(point.X, point.Y));
            Add(line.IsClosed ? new Shape(ShapeKind.Outline, [run], null, layer) : new Shape(ShapeKind.Line, [run], null));
            open += line.IsClosed ? 0 : 1;
        }

        if (open > 0)
        {
            draft.Warnings.Add(
                $"Lines on {Words.Quote(layer.Name)} that close no outline are read as walls: {Words.Number(open)}.");
        }
    }

    private void AddPolygon(Shape shape, List<MapPolygon> list)
    {
        Point2[][] rings = shape.Runs;
        if (!Array.TrueForAll(rings, HasThreeCorners))
        {
            Point2[][] flat = Array.FindAll(rings, ring => !HasThreeCorners(ring));
            flatRings += flat.Length;
            AddWalls(shape with { Runs = flat }, closed: false);
            rings = Array.FindAll(rings, HasThreeCorners);
            if (rings.Length == 0)
                return;
        }

        list.Add(new MapPolygon(new Polygon2(rings[0], rings.Length == 1 ? null : rings[1..]), shape.Feature?.Id));
    }

    private void AddWalls(Shape shape, bool closed)
    {
        (Feature? feature, LayerRole? role) = (shape.Feature, shape.Layer?.Role);
        if (role is null && feature?.UnknownKind is { } unknown)
            Words.Add(unknownKinds, Words.Quote(unknown));
        WallKind kind = role switch
        {
            null => feature?.Kind ?? WallKind.Solid,
            LayerRole.Glass => WallKind.Window,
            LayerRole.Curtain => WallKind.Curtain,
            LayerRole.Door => WallKind.Door,
            _ => WallKind.Solid,
        };
        var pattern = new Wall { Kind = kind, Id = feature?.Id, IsOpen = kind == WallKind.Door && feature?.IsOpen == true };
        bool isFurniture = role == LayerRole.Glass && !LayerNames.MeansWindow(shape.Layer!.Name, closed);
        foreach (Point2[] run in shape.Runs)
        {
            // The ends of a window that is drawn as a box lie against the jambs, which it must not open.
            double shortest = role == LayerRole.Glass && closed
                ? PiecesOf(run, true).Max(piece => (double?)piece.Length) / 2 ?? 0
                : 0;
            for (int i = 0; i < (closed ? run.Length : run.Length - 1); i++)
            {
                Wall wall = pattern with { Start = run[i], End = run[i + 1 < run.Length ? i + 1 : 0] };
                if (wall.Start != wall.End)
                    geometry.Walls.Add(wall);
                if (isFurniture || (shortest > 0 && wall.Line().Length < shortest))
                    geometry.Yielding.Add(wall);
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
        else if (draft.Format is MapFormat.Shapefile or MapFormat.GeoPackage || draft.IsGeoreferenced)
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
        var locator = new IndexedPointInAreaLocator(
            new Polygon(RingOf(0), [.. Enumerable.Range(1, container.HoleCount).Select(RingOf)]));
        return undecided.Where(other => other.Shape != container).SelectMany(other => other.Shape.Points)
            .All(corner => locator.Locate(new Coordinate(corner.X, corner.Y)) != Location.Exterior);

        LinearRing RingOf(int ring) => RingNesting.ToLinearRing(container.Ring(ring));
    }
}
