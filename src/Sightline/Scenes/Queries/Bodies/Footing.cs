using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A free point, with its place in the mesh and a half-edge of a free triangle that it touches.</summary>
internal readonly record struct Footing(Point2 Point, Place Place, int Edge)
{
    public static bool TryAt(in Walkway way, Point2 point, out Footing footing)
    {
        footing = default;
        if (!point.IsLegal || !way.Scene.TryLocate(point, out Place place))
            return false;

        int rim = place.FirstRim;
        while (!way.Scene.IsFree(rim))
            rim = place.NextRim(way.Mesh, rim);
        footing = new Footing(point, place, rim);
        return true;
    }
}
