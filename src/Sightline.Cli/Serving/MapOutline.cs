using Sightline.Cli.Commands;

namespace Sightline.Cli.Serving;

/// <summary>A door as the page draws it. It is toggled by its index among the scene's walls.</summary>
/// <remarks>An outer door has the outdoors on one side while all doors are shut.</remarks>
internal sealed record DoorOutline(double[] Line, int Index, string? Id, bool IsOpen, bool IsOuter);

/// <summary>A row of the page's table of layers. The one with no name is for the shapes that are on no layer.</summary>
/// <remarks>A role is one of <c>--role</c>, or "drawn" for a layer that is read with none.</remarks>
internal sealed record LayerOutline(
    string Name, string Colour, int Count, bool IsHidden, bool IsRead, string Role, string? Suggested);

/// <summary>All that the page needs in order to draw a map. It is sent as JSON.</summary>
internal sealed class MapOutline(PageRequest request)
{
    private const int StartCandidates = 300;

    private readonly Site site = request.Site;
    private readonly Lazy<WalkableArea?> outdoors = new(() => OutdoorsOf(request.Site));

    public string Name => site.FileName;

    public string Contents => site.Contents();

    public string Unit => site.LengthUnit;

    public IEnumerable<string> Notes => site.Map.Notes.Concat(site.Map.Warnings);

    public IEnumerable<string> Warnings => site.Map.Warnings;

    public bool IsYDown => site.Map.IsYDown;

    public bool IsLonLat => site.Map.Coordinates.IsLonLat;

    public bool IsDrawing => site.Map.Format is MapFormat.Dxf or MapFormat.Svg;

    /// <summary>Whether there is an end to the floor with no inside point and no bounds.</summary>
    public bool HasFloor => site.Map.Floors.Count > 0 || site.Map.Frame is not null;

    public double[] Box => PageOverlay.Flat([Extent.Min, Extent.Max]);

    public IEnumerable<double[][]> Floors => site.Map.Floors.Select(floor => PageOverlay.Rings(floor.Shape));

    public IEnumerable<double[][]> Obstacles => site.Map.Obstacles.Select(obstacle => PageOverlay.Rings(obstacle.Shape));

    public IEnumerable<double[]> Walls => LinesOf(WallKind.Solid);

    public IEnumerable<double[]> Windows => LinesOf(WallKind.Window);

    public IEnumerable<double[]> OneWayWalls => LinesOf(WallKind.OneWay);

    public IEnumerable<double[]> Curtains => LinesOf(WallKind.Curtain);

    public IEnumerable<DoorOutline> Doors => site.DoorWalls().Select(door =>
        new DoorOutline(Line(door.Item), door.Index, door.Item.Id, site.Doors!.IsOpen(door.Index), IsOuter(door.Item)));

    public IEnumerable<LayerOutline> Layers
    {
        get
        {
            Dictionary<string, LayerRole> suggested = LayerReport.Suggestions(site.Map);
            bool namesWalls = suggested.ContainsValue(LayerRole.Wall);
            bool isChosen = request.MapCall.Has(MapFlags.Layer);
            if (site.Map.ShapesOnNoLayer is > 0 and int count)
                yield return new("", "#8f9db8", count, false, !isChosen, isChosen ? "ignore" : "drawn", Usual(false));
            foreach ((int index, MapLayer layer) in site.Map.Layers.Index())
            {
                // A group within one that is left out keeps its own choice, and is read again with it.
                string role = layer.Role is { } own ? MapFlags.NameOf(own)
                    : layer.IsRead || !(isChosen || layer.IsHidden) ? "drawn" : "ignore";
                string? advice = !suggested.TryGetValue(layer.Name, out LayerRole best) ? Usual(layer.IsHidden)
                    : best == LayerRole.Wall ? "drawn" : MapFlags.NameOf(best);
                string colour = PageOverlay.Css(PictureTheme.Hue(index));
                yield return new(layer.Name, colour, layer.Count, layer.IsHidden, layer.IsRead, role, advice);
            }

            string? Usual(bool isHidden) => suggested.Count == 0 ? null : namesWalls || isHidden ? "ignore" : "drawn";
        }
    }

    /// <summary>Whether one layer may lie within another.</summary>
    public bool HasGroups => site.Map.Format is MapFormat.Svg;

    public double? Snap => request.MapCall.Number(MapFlags.Snap);

    public bool Fills => request.MapCall.Has(MapFlags.Fills);

    public string? Polygons => request.MapCall.Choice(MapFlags.Polygons);

    public double[]? Inside => site.Layout.Inside is { } point ? PageOverlay.Flat([point]) : null;

    public double[]? Bounds => site.Bounds is var (min, max) ? PageOverlay.Flat([min, max]) : null;

    /// <summary>Where to look from before the pointer has moved: indoors, near the middle, and with room round it.</summary>
    public double[] Start
    {
        get
        {
            if (Inside is { } given)
                return given;

            Box2 box = Extent;
            Point2 middle = new((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);
            WalkableArea area = site.Layout.Floor;
            Point2[] cells = [.. site.Layout.Cells(area.StepFor(StartCandidates)).DefaultIfEmpty(middle)];

            // A town's courtyards are shut off too, but they are a small part of it.
            Point2[] indoors = Array.FindAll(cells, cell => outdoors.Value?.Contains(cell) == false);
            return PageOverlay.Flat([(8 * indoors.Length > cells.Length ? indoors : cells).MaxBy(Merit)]);

            double Merit(Point2 point)
            {
                VisibleRegion view = new();
                return site.Scene.TryView(point, view, new ViewLimits { Range = box.Min.DistanceTo(box.Max) / 6 }, site.Doors)
                    ? Math.Sqrt(view.Area) + view.Measure().MinRadial - (point.DistanceTo(middle) / 2)
                    : double.MinValue;
            }
        }
    }

    private Box2 Extent => site.Map.Frame ?? site.Map.Bounds;

    /// <summary>Each layer that is read, with its lines as they were drawn.</summary>
    public static object LinesByLayer(Map map) => map.Layers.Where(layer => layer.IsRead)
        .Select(layer => new { layer.Name, Lines = map.LinesOn(layer.Name).Select(PageOverlay.Flat) });

    private static WalkableArea? OutdoorsOf(Site site)
    {
        Box2 box = site.Map.Bounds;
        Point2 beyond = new(box.Min.X - box.Width - box.Height, box.Min.Y);
        if (site.Map.Floors.Count > 0 || !site.Scene.IsFree(beyond) || beyond == box.Min)
            return null;

        DoorState shut = site.Scene.CreateDoorState();
        shut.SetAll(false);
        return new WalkableArea(site.Scene, beyond, shut);
    }

    private static double[] Line(Wall wall) => PageOverlay.Flat([wall.Start, wall.End]);

    private bool IsOuter(Wall door)
    {
        (Point2 middle, double x, double y) =
            (door.Middle(), (door.End.X - door.Start.X) / 1000, (door.End.Y - door.Start.Y) / 1000);
        return outdoors.Value is { } open &&
            (open.Contains(new Point2(middle.X - y, middle.Y + x)) || open.Contains(new Point2(middle.X + y, middle.Y - x)));
    }

    private IEnumerable<double[]> LinesOf(WallKind kind) => site.Map.Walls.Where(wall => wall.Kind == kind).Select(Line);
}
