namespace Sightline.Cli.Serving;

/// <summary>A door as the page draws it. It is toggled by its index among the scene's walls.</summary>
internal sealed record DoorOutline(double[] Line, int Index, string? Id, bool IsOpen);

/// <summary>All that the page needs in order to draw a map. It is sent as JSON.</summary>
internal sealed class MapOutline(Site site)
{
    private const int StartCandidates = 300;

    public string Name => site.FileName;

    public string Contents => site.Contents();

    public string Unit => site.LengthUnit;

    public IEnumerable<string> Notes => site.Map.Notes.Concat(site.Map.Warnings);

    public bool IsYDown => site.Map.IsYDown;

    public double[] Box => PageOverlay.Flat([Extent.Min, Extent.Max]);

    public IEnumerable<double[][]> Floors => site.Map.Floors.Select(floor => PageOverlay.Rings(floor.Shape));

    public IEnumerable<double[][]> Obstacles => site.Map.Obstacles.Select(obstacle => PageOverlay.Rings(obstacle.Shape));

    public IEnumerable<double[]> Walls => LinesOf(WallKind.Solid);

    public IEnumerable<double[]> Windows => LinesOf(WallKind.Window);

    public IEnumerable<double[]> OneWayWalls => LinesOf(WallKind.OneWay);

    public IEnumerable<double[]> Curtains => LinesOf(WallKind.Curtain);

    public IEnumerable<DoorOutline> Doors => site.Scene.Walls.Index().Where(wall => wall.Item.Kind == WallKind.Door)
        .Select(door => new DoorOutline(Line(door.Item), door.Index, door.Item.Id, site.Doors!.IsOpen(door.Index)));

    /// <summary>A good place to look from before the pointer has moved: near the middle, and clear of walls.</summary>
    public double[] Start
    {
        get
        {
            Box2 box = Extent;
            Point2 middle = new((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);
            double size = box.Min.DistanceTo(box.Max);
            WalkableArea area = site.Layout.Floor;
            Point2 best = area.Cells(area.StepFor(StartCandidates)).DefaultIfEmpty(middle).MaxBy(Merit);
            return [best.X, best.Y];

            double Merit(Point2 point)
            {
                VisibleRegion view = new();
                bool isFree = site.Scene.TryView(point, view, new ViewLimits { Range = size / 10 }, site.Doors);
                return isFree ? (view.Measure().MinRadial / 2) - (point.DistanceTo(middle) / 4) : double.MinValue;
            }
        }
    }

    private Box2 Extent => site.Map.Frame ?? site.Map.Bounds;

    private static double[] Line(Wall wall) => PageOverlay.Flat([wall.Start, wall.End]);

    private IEnumerable<double[]> LinesOf(WallKind kind) => site.Map.Walls.Where(wall => wall.Kind == kind).Select(Line);
}
