namespace Sightline.Cli.Sites;

/// <summary>All that can be walked to from a point. Each form of it is found on first use.</summary>
internal sealed class Room(Scene scene, DoorState? doors, Point2 start)
{
    public WalkableArea Area => field ??= new WalkableArea(scene, start, doors);

    public Polygon2 Face => field ??= scene.FaceAt(start, doors);

    public bool Holds(Point2 point) => point == start || (scene.IsFree(start) && Area.Contains(point));
}
