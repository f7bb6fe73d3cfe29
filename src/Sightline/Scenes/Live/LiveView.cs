using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>A view in a <see cref="LiveScene"/>: the underlay's, with its sectors cut short by the added walls in them.</summary>
internal static class LiveView
{
    // A cone narrower than this is surely under half a turn, however its rays were rounded.
    private const double ConvexCone = 3.1;

    /// <summary>Fills a region with the view from a legal point, within checked limits; false if it is not free.</summary>
    public static bool TryView(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        if (frame.IsAsBuilt)
            return Expansion.TryView(frame.Underlay.Mesh, viewpoint, limits, frame.BuiltDoors, region);
        if (!TryFan(frame, viewpoint, limits, region))
            return false;

        PlainOutline.Trace(region, limits, region.HasOpenSector && !limits.HasRange ? frame.OpenBounds() : default);
        return true;
    }

    /// <summary>Like <see cref="TryView"/>, but gives only the arranged sectors.</summary>
    public static bool TryFan(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        if (!TriangleExpansion.TryFan(frame.Underlay, viewpoint, limits, frame.BuiltDoors, region))
            return false;

        SectorFan fan = region.Fan;
        bool isOneWedge = region.EdgeOn.IsEmpty, isChanged = frame.MayBeCovered(viewpoint);
        if (isChanged)
            frame.DropCovered(fan);
        if (fan.Sectors.Count == 0)
        {
            region.HasOpenSector = false;
            return frame.Locate(viewpoint, out _) is var error && (error == GeometryError.None || region.Refuse(viewpoint, error));
        }

        Box2 reach = Reach(fan, limits, region.HasOpenSector);
        bool isConvex = isOneWedge && !isChanged && limits.FieldOfView < ConvexCone && fan.Sectors[0].StartsWedge;
        Point2 right = fan.Sectors[0].Right, left = fan.Sectors.Last.Left;
        ReadOnlySpan<Box2> boxes = frame.Overlay.Boxes;
        for (int i = 0; i < boxes.Length; i++)
        {
            ref readonly Box2 box = ref boxes[i];
            if (box.Meets(reach) && !(isConvex && (box.IsRightOf(viewpoint, right) || box.IsRightOf(left, viewpoint))))
                isChanged |= Clip(frame, frame.Overlay.Shapes[i], region);
        }

        if (isChanged)
        {
            fan.Arrange();
            region.HasOpenSector = region.HasOpenSector && IsOpen(fan);
        }

        return true;
    }

    private static bool Clip(in LiveFrame frame, AddedShape shape, RegionData region)
    {
        if (shape == frame.Ignored)
            return false;

        SectorFan fan = region.Fan;
        bool isChanged = false;
        int number = frame.FirstWallOf(shape);
        foreach (ref readonly AddedWall wall in shape.Walls)
        {
            // A convex solid's front hides its back.
            int side = Predicates.Orient(fan.Viewpoint, wall.Start, wall.End);
            if (side == 0 && shape.Blocks(wall, 0, frame.Doors))
            {
                region.EdgeOn.Add(wall.Start, wall.End, number);
            }
            else if (side != 0 && side != shape.Turn && shape.Blocks(wall, side, frame.Doors))
            {
                (Point2 a, Point2 b) = side > 0 ? (wall.Start, wall.End) : (wall.End, wall.Start);
                isChanged |= NearerWall.Insert(fan, new Sector(a, b, a, b, number));
            }

            number++;
        }

        return isChanged;
    }

    // A box that holds all that the fan sees.
    private static Box2 Reach(SectorFan fan, in ViewLimits limits, bool isOpen)
    {
        Point2 eye = fan.Viewpoint;
        if (limits.HasRange || isOpen)
            return new Box2(eye, eye).Grown(limits.Radius);

        Box2 reach = new(eye, eye);
        foreach (ref readonly Sector sector in fan.Sectors.Span)
            reach = reach.Including(sector.A, sector.B);
        return reach;
    }

    private static bool IsOpen(SectorFan fan)
    {
        foreach (ref readonly Sector sector in fan.Sectors.Span)
        {
            if (sector.Wall == Sector.Open)
                return true;
        }

        return false;
    }
}
