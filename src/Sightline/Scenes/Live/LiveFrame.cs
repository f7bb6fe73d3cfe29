using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// A <see cref="LiveScene"/> as one question finds it: with its doors' state, and without the id that it ignores.
/// </summary>
internal readonly struct LiveFrame
{
    // Turns by this angle, with steps that grow by a tenth, spiral out to about a millionth of a coordinate.
    private const double GoldenAngle = 2.39996;
    private const int MostStepsOff = 240;

    [ThreadStatic]
    private static SectorFan? spareFan;

    private readonly TileMap? changedTiles;

    public LiveFrame(LiveModel model, DoorState? doors, string? ignored)
    {
        (Underlay, Overlay, Doors) = (model.Ready(), model.Overlay, doors);
        if (ignored is not null && (Ignored = Overlay.Find(ignored)) is null)
            Underlay = model.Without(ignored);
        BuiltDoors = Underlay.Built.Translate(doors);
        changedTiles = Underlay.IgnoresFloor ? model.Tiles : null;
    }

    public Underlay Underlay { get; }

    public Overlay Overlay { get; }

    public AddedShape? Ignored { get; }

    /// <summary>The caller's state, which added doors follow.</summary>
    public DoorState? Doors { get; }

    /// <summary>The same as a state of the underlay's scene.</summary>
    public DoorState? BuiltDoors { get; }

    /// <summary>The box round all walls, if the scene has no floor.</summary>
    public Box2 OpenBounds()
    {
        Box2? all = Underlay.Bounds;
        foreach (AddedShape shape in Overlay.Shapes)
            all = shape == Ignored ? all : all?.Union(shape.Box) ?? shape.Box;
        return all.GetValueOrDefault();
    }

    /// <summary>The number of an added shape's first wall in the whole scene.</summary>
    public int FirstWallOf(AddedShape shape) => Underlay.Mesh.Walls.Count + shape.FirstWall;

    /// <summary>Finds a legal point in the underlay, and says why it is not free in the whole scene, if it is not.</summary>
    public GeometryError Locate(Point2 point, out Place place)
    {
        if (!Underlay.Mesh.TryLocate(point, out place))
            return Underlay.Mesh.ErrorAt(place);
        if (!MayBeCovered(point))
            return GeometryError.None;

        SectorFan fan = spareFan ??= new SectorFan();
        fan.Viewpoint = point;
        fan.Clear();
        TriangleExpansion.AddFreeRim(Underlay.Mesh, place, fan);
        DropCovered(fan);
        return fan.Sectors.Count > 0 ? GeometryError.None : GeometryError.InsideSolid;
    }

    public bool IsFree(Point2 point) => point.IsLegal && Locate(point, out _) == GeometryError.None;

    /// <summary>Frees a point that is free in a patched copy, where walls that cross are bent by a rounding.</summary>
    /// <returns>False, leaving the point as it was, if it is in a sliver that only the bend has opened.</returns>
    public bool TryStepOffWalls(ref Point2 point)
    {
        Point2 moved = point;
        double step = Bounded.Roundoff * (Math.Abs(point.X) + Math.Abs(point.Y));
        for (int tries = 0; !IsFree(moved); tries++, step *= 1.1)
        {
            if (tries == MostStepsOff)
                return false;
            moved = point + (new Vec2(Math.Cos(GoldenAngle * tries), Math.Sin(GoldenAngle * tries)) * step);
        }

        point = moved;
        return true;
    }

    /// <summary>False if a point is surely clear of every added solid and of the rock.</summary>
    public bool MayBeCovered(Point2 point)
    {
        ReadOnlySpan<Box2> boxes = Overlay.Boxes;
        for (int i = 0; i < boxes.Length; i++)
        {
            if (boxes[i].Meets(point) && Overlay.Shapes[i] is { IsSolid: true } shape && shape != Ignored)
                return true;
        }

        return changedTiles is not null && !changedTiles.IsFreeAllRound(point);
    }

    /// <summary>
    /// False unless a body that follows a line of the underlay surely keeps clear of added walls and of the rock.
    /// </summary>
    public bool IsClearOfAdded(ReadOnlySpan<Point2> line, double radius)
    {
        // From the side of a tile, the underlay's path may set off through the rock.
        if (changedTiles?.IsFreeAllRound(line[0]) == false)
            return false;

        // A body keeps a little more than its radius from walls.
        Box2 all = Box2.Around(line);
        double margin = radius == 0 ? 0 : (1.01 * radius) + CrossingRounder.GreatestBend(new Segment2(all.Min, all.Max));
        ReadOnlySpan<Box2> boxes = Overlay.Boxes;
        for (int shape = 0; shape < boxes.Length; shape++)
        {
            Box2 near = boxes[shape].Grown(Math.Min(margin, 4 * Point2.MaxCoordinate));
            for (int i = 0; i < line.Length && near.Meets(all) && Overlay.Shapes[shape] != Ignored; i++)
            {
                if (near.Meets(line[Math.Max(0, i - 1)], line[i]))
                    return false;
            }
        }

        return true;
    }

    /// <summary>An added solid that a point is in or on, for a message.</summary>
    public AddedShape? SolidAt(Point2 point)
    {
        AddedShape? ignored = Ignored;
        return Overlay.Shapes.Find(shape => shape != ignored && shape.IsSolid && (shape.Fills(point, Cone.RayAt(point, 0), 1) ||
            Array.Exists(shape.Walls.ToArray(), wall => Predicates.OnSegment(wall.Start, wall.End, point))));
    }

    /// <summary>Whether an added solid or the rock lies just beyond a point along a ray, and a hair to one side of it.</summary>
    public bool IsCovered(Point2 point, Point2 ray, int side)
    {
        ReadOnlySpan<Box2> boxes = Overlay.Boxes;
        for (int i = 0; i < boxes.Length; i++)
        {
            if (boxes[i].Meets(point) && Overlay.Shapes[i] != Ignored && Overlay.Shapes[i].Fills(point, ray, side))
                return true;
        }

        return changedTiles?.IsFreeBeside(point, ray, side) == false;
    }

    /// <summary>Takes out of a fan the directions that start in an added solid or in the rock.</summary>
    public void DropCovered(SectorFan fan)
    {
        Point2 viewpoint = fan.Viewpoint;
        bool isOnWall = changedTiles?.IsFreeAllRound(viewpoint) == false;
        for (int quarter = 0; quarter < 4 && isOnWall; quarter++)
            fan.SplitAt(Cone.RayAt(viewpoint, quarter * Math.PI / 2));

        ReadOnlySpan<Box2> boxes = Overlay.Boxes;
        for (int i = 0; i < boxes.Length; i++)
        {
            foreach (ref readonly AddedWall wall in boxes[i].Meets(viewpoint) ? Overlay.Shapes[i].Walls : default)
            {
                if (!Predicates.OnSegment(wall.Start, wall.End, viewpoint))
                    continue;
                isOnWall = true;
                fan.SplitAt(wall.Start);
                fan.SplitAt(wall.End);
            }
        }

        if (!isOnWall && fan.Sectors.Count > 0 && !IsCovered(viewpoint, fan.Sectors[0].Right, 1))
            return;

        foreach (ref readonly Sector sector in fan.TakeAll())
        {
            if (isOnWall && !IsCovered(viewpoint, sector.Right, 1))
                fan.Sectors.Add(sector);
        }
    }
}
