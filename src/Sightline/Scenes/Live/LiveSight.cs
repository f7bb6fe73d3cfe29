using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// A sight line in a <see cref="LiveScene"/>. The underlay may block it, and so may an added wall that it crosses. Where it
/// only touches added walls, their contacts are merged with the underlay's, by the rule of <see cref="SightWalk"/>.
/// </summary>
internal struct LiveSight(in LiveFrame frame, Point2 from, Place place, Point2 to)
{
    [ThreadStatic]
    private static Buffer<Contact>? scratch;

    private readonly LiveFrame frame = frame;
    private readonly Buffer<Contact> contacts = scratch ??= new Buffer<Contact>();
    private RayHit? nearest;

    public bool Sees() => from == to ||
        (SightLines.Sees(frame.Underlay.Mesh, from, place, to, frame.BuiltDoors) && !IsBlocked(to, endsAtTarget: true));

    /// <summary>Casts the ray, whose second point is a target or only a direction.</summary>
    public RayHit? Cast(bool isTarget, double range)
    {
        nearest = isTarget
            ? SightLines.CastThrough(frame.Underlay.Mesh, from, place, to, frame.BuiltDoors, range)
            : SightLines.Cast(frame.Underlay.Mesh, from, place, to, frame.BuiltDoors, range);
        IsBlocked(nearest?.Point, endsAtTarget: false);
        return nearest?.Distance <= range ? nearest : null;
    }

    private bool IsBlocked(Point2? farthest, bool endsAtTarget)
    {
        // A rounded hit may fall short of a wall that is truly nearer.
        Box2 reach = farthest is { } end
            ? new Box2(from, from).Including(end).Grown(CrossingRounder.GreatestBend(new Segment2(from, end)))
            : new Box2(from, from).Grown(double.PositiveInfinity);
        contacts.Clear();
        ReadOnlySpan<Box2> boxes = frame.Overlay.Boxes;
        for (int i = 0; i < boxes.Length; i++)
        {
            if (boxes[i].Meets(reach) && !boxes[i].IsRightOf(from, to) && !boxes[i].IsRightOf(to, from) &&
                frame.Overlay.Shapes[i] != frame.Ignored && Crosses(frame.Overlay.Shapes[i], endsAtTarget))
            {
                return true;
            }
        }

        if (frame.MayBeCovered(from) && (frame.IsCovered(from, to, 1), frame.IsCovered(from, to, -1)) is var (left, right) &&
            (left || right))
        {
            contacts.Add(new Contact(from, from, WallUnderfoot(), left, right, IsAdded: true));
        }

        return (contacts.Count > 0 || nearest?.Wall >= frame.Underlay.Mesh.Walls.Count) && AreBothSidesShut(endsAtTarget);
    }

    // Notes a shape's contacts and its nearest crossing. Returns true for a crossing short of the target, if there is one.
    private bool Crosses(AddedShape shape, bool endsAtTarget)
    {
        int number = frame.FirstWallOf(shape) - 1;
        foreach (ref readonly AddedWall wall in shape.Walls)
        {
            number++;
            (Point2 a, Point2 b) = (wall.Start, wall.End);
            int aSide = Predicates.Orient(from, to, a), bSide = Predicates.Orient(from, to, b);
            if (aSide == bSide)
            {
                (a, b) = Predicates.Dot(from, to, a, b) > 0 ? (a, b) : (b, a);
                if (aSide == 0 && a != b && IsBefore(from, b) && shape.Blocks(wall, 0, frame.Doors))
                    contacts.Add(new Contact(IsBefore(from, a) ? a : from, b, number, false, false, IsAdded: true));
                continue;
            }

            // The wall is ahead if it runs across the line the way that it turns about the start.
            int facing = Predicates.Orient(from, a, b);
            if (facing != Math.Sign(bSide - aSide) || !shape.Blocks(wall, facing, frame.Doors))
                continue;
            if (aSide == 0 || bSide == 0)
            {
                Point2 touch = aSide == 0 ? a : b;
                contacts.Add(new Contact(touch, touch, number, aSide + bSide > 0, aSide + bSide < 0, IsAdded: true));
            }
            else if (!endsAtTarget)
            {
                (a, b) = facing > 0 ? (a, b) : (b, a);
                Point2 point = new Sector(to, to, a, b, number).RightCorner(from);
                double distance = from.DistanceTo(point);
                if (!(nearest?.Distance < distance))
                {
                    var nearSide = nearest?.Distance == distance ? Behind(point, 1) : (a, b, from);
                    nearest = new RayHit(point, number, distance, new Vec2(a, b).Left, nearSide);
                }
            }
            else if (Predicates.Orient(to, a, b) == -facing)
            {
                return true;
            }
        }

        return false;
    }

    private bool AreBothSidesShut(bool endsAtTarget)
    {
        new SightWalk(frame.Underlay.Mesh, frame.BuiltDoors, from, to, endsAtTarget ? to : null) { Contacts = contacts }.Run(
            place);
        HeapSort.Sort(contacts.Span, new ContactOrder(from, to));
        Contact stretch = new(from, from, SceneMesh.NoWall, false, false);
        int lane = 1;
        foreach (ref readonly Contact next in contacts.Span)
        {
            if (endsAtTarget ? !IsBefore(next.From, to) : nearest?.Distance < from.DistanceTo(next.From))
                break;

            bool isUnbroken = !IsBefore(stretch.To, next.From);
            lane = next.From == stretch.From ? lane : isUnbroken && stretch.ShutsLeft ? -1 : 1;
            stretch = !isUnbroken ? next : new Contact(
                next.From, IsBefore(stretch.To, next.To) ? next.To : stretch.To, next.Wall,
                stretch.ShutsLeft || next.ShutsLeft, stretch.ShutsRight || next.ShutsRight, stretch.IsAdded || next.IsAdded);
            if (stretch is { ShutsLeft: true, ShutsRight: true, IsAdded: true })
            {
                nearest = endsAtTarget ? null : HitAt(next.From, next.Wall, lane);
                return true;
            }
        }

        // A ricochet must start clear of any other wall that touches the hit.
        if (nearest is { } hit && !IsBefore(stretch.To, hit.Point))
            nearest = HitAt(hit.Point, hit.Wall, hit.Point == stretch.From ? lane : stretch.ShutsLeft ? -1 : 1);
        return false;
    }

    private readonly RayHit HitAt(Point2 point, int wall, int lane)
    {
        WallTable built = frame.Underlay.Mesh.Walls;
        Wall given = wall < built.Count ? built[wall] : frame.Overlay.WallAt(wall - built.Count);
        Vec2 normal = SightLines.NormalAgainst(new Segment2(from, to), new Segment2(given.Start, given.End));
        return new RayHit(point, wall, from.DistanceTo(point), normal, Behind(point, lane));
    }

    // A sliver of the free space that the ray came by, on its left (1) or its right (−1).
    private readonly (Point2, Point2, Point2) Behind(Point2 point, int lane)
    {
        Point2 aside = from + (new Vec2(from, point).Left * (lane / 1024.0));
        return lane > 0 ? (point, aside, from) : (point, from, aside);
    }

    private readonly int WallUnderfoot()
    {
        foreach (AddedShape shape in frame.Overlay.Shapes)
        {
            for (int i = 0; i < shape.Walls.Length && shape != frame.Ignored && shape.Box.Meets(from); i++)
            {
                if ((shape.IsSolid || shape.Id is null) && Predicates.OnSegment(shape.Walls[i].Start, shape.Walls[i].End, from))
                    return frame.FirstWallOf(shape) + i;
            }
        }

        return SightLines.WallAt(frame.Underlay.Mesh, place, frame.BuiltDoors);
    }

    private readonly bool IsBefore(Point2 one, Point2 other) => Predicates.Dot(from, to, one, other) > 0;

    private readonly struct ContactOrder(Point2 from, Point2 to) : IComparer<Contact>
    {
        public int Compare(Contact x, Contact y) => Predicates.Dot(from, to, y.From, x.From);
    }
}
