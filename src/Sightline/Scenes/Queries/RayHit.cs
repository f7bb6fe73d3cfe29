using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Where a ray is stopped.</summary>
/// <example>
/// <code>
/// if (scene.CastRay(gun, heading) is { } hit)
///     next = scene.CastRay(hit.RicochetStart, hit.Reflect(heading));
/// </code>
/// </example>
public readonly record struct RayHit
{
    private readonly Vec2 normal;
    private readonly (Point2 A, Point2 B, Point2 C) nearSide;

    /// <summary>Keeps what the normal and the ricochet's start are worked out from, since most callers want neither.</summary>
    /// <param name="point">The point on the wall.</param>
    /// <param name="wall">The wall's number.</param>
    /// <param name="distance">How far the ray went.</param>
    /// <param name="normal">The normal, of any length.</param>
    /// <param name="nearSide">
    /// A free, counter-clockwise triangle that the ray came by. Only its last corner may be very far.
    /// </param>
    internal RayHit(Point2 point, int wall, double distance, Vec2 normal, (Point2 A, Point2 B, Point2 C) nearSide) =>
        (Point, Wall, Distance, this.normal, this.nearSide) = (point, wall, distance, normal, nearSide);

    /// <summary>The point on the wall, rounded, and so perhaps just behind it.</summary>
    public Point2 Point { get; }

    /// <summary>The wall, as an index into <see cref="Scene.Walls"/>.</summary>
    public int Wall { get; }

    /// <summary>How far the ray went.</summary>
    public double Distance { get; }

    /// <summary>
    /// The wall's normal, of unit length, on the side that was hit. Where a wall is met end-on, it points back along the ray.
    /// </summary>
    public Point2 Normal => default(Point2) + normal.Unit;

    /// <summary>
    /// A free point a few roundings from <see cref="Point"/>, and strictly on the side that was hit, so that a ray from it
    /// cannot start through the wall. Keep it as it is: single precision would lose the difference.
    /// </summary>
    public Point2 RicochetStart
    {
        get
        {
            (Point2 a, Point2 b, Point2 c) = nearSide;
            Vec2 bisector = new Vec2(a, b).Unit + new Vec2(a, c).Unit;
            Vec2 inwards = new(Point, a + (bisector * (Math.Min(a.DistanceTo(b), a.DistanceTo(c)) / 3)));
            for (double share = Bounded.Roundoff; share <= 1; share *= 2)
            {
                Point2 moved = Point + (inwards * share);
                if (Predicates.Orient(a, b, moved) > 0 && Predicates.Orient(b, c, moved) > 0 &&
                    Predicates.Orient(c, a, moved) > 0)
                {
                    return moved;
                }
            }

            return Point;
        }
    }

    /// <summary>The heading, in radians, at which a ray that came at some heading leaves the wall as from a mirror.</summary>
    public double Reflect(double heading) =>
        Math.IEEERemainder((2 * Math.Atan2(normal.Y, normal.X)) + Math.PI - heading, 2 * Math.PI);

    /// <summary>Whether the two have the same point, wall and distance.</summary>
    public bool Equals(RayHit other) => (Point, Wall, Distance).Equals((other.Point, other.Wall, other.Distance));

    /// <inheritdoc/>
    public override int GetHashCode() => (Point, Wall, Distance).GetHashCode();
}
