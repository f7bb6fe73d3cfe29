using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>A view in a <see cref="LiveScene"/>: the underlay's, with its sectors cut short by the added walls in them.</summary>
internal static class LiveView
{
    [ThreadStatic]
    private static Buffer<int>? selected;

    /// <summary>Fills a region with the view from a legal point, within checked limits; false if it is not free.</summary>
    public static bool TryView(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        SceneMesh built = frame.Underlay.Mesh;
        ReadOnlySpan<int> near = Near(frame, viewpoint, limits);

        // Only in the open plane do shapes out of sight count: they move the box that closes a view.
        bool isAsBuilt = !frame.Underlay.IsEdited && (built.HasFloor || limits.HasRange || frame.Overlay.Shapes.Count == 0);
        if (isAsBuilt && near.IsEmpty)
            return Expansion.TryView(built, viewpoint, limits, frame.BuiltDoors, region);

        if (isAsBuilt && !limits.HasRange && limits.Bounds is null)
        {
            // With no range most of the shapes are hidden, and the view as built often stands.
            if (!Expansion.TryView(built, viewpoint, limits, frame.BuiltDoors, region))
                return false;
            if (!Cut(frame, near, Box2.Around(region.Vertices.Span).Including(viewpoint, viewpoint), region))
                return true;
            region.ClearOutline();
        }
        else
        {
            if (!TriangleExpansion.TryFan(frame.Underlay, viewpoint, limits, frame.BuiltDoors, region))
                return false;
            Cut(frame, near, Reach(region, limits), region);
        }

        if (!IsFree(frame, region))
            return false;
        PlainOutline.Trace(region, limits, region.HasOpenSector && !limits.HasRange ? frame.OpenBounds() : default);
        return true;
    }

    /// <summary>Like <see cref="TryView"/>, but gives only the arranged sectors.</summary>
    public static bool TryFan(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        if (!TriangleExpansion.TryFan(frame.Underlay, viewpoint, limits, frame.BuiltDoors, region))
            return false;

        Cut(frame, Near(frame, viewpoint, limits), Reach(region, limits), region);
        return IsFree(frame, region);
    }

    private static ReadOnlySpan<int> Near(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits) =>
        new ViewReach(viewpoint, limits).Select(frame.Overlay.Circles, selected ??= new Buffer<int>());

    // An empty view may be a cone that faces a wall, or may be from inside a solid.
    private static bool IsFree(in LiveFrame frame, RegionData region)
    {
        if (region.Fan.Sectors.Count > 0)
            return true;

        region.HasOpenSector = false;
        GeometryError error = frame.Locate(region.Viewpoint, out _);
        return error == GeometryError.None || region.Refuse(region.Viewpoint, error);
    }

    // Cuts a view by those of some shapes that meet a rounded box round it. Returns false if that changes nothing.
    private static bool Cut(in LiveFrame frame, ReadOnlySpan<int> shapes, Box2 reach, RegionData region)
    {
        reach = reach.Grown(ViewReach.Slack * CrossingRounder.Magnitude(new Segment2(reach.Min, reach.Max)));
        ReadOnlySpan<Box2> boxes = frame.Overlay.Boxes;
        bool isChanged = frame.Underlay.IgnoresFloor;
        foreach (int shape in shapes)
            isChanged |= boxes[shape].Meets(region.Viewpoint);
        if (isChanged = isChanged && frame.MayBeCovered(region.Viewpoint))
            frame.DropCovered(region.Fan);

        foreach (int shape in shapes)
        {
            if (boxes[shape].Meets(reach) && region.Fan.Sectors.Count > 0)
                isChanged |= Clip(frame, frame.Overlay.Shapes[shape], region);
        }

        if (isChanged)
        {
            region.Fan.Arrange();
            region.HasOpenSector = region.HasOpenSector && IsOpen(region.Fan);
        }

        return isChanged;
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

    // A box that holds all that a view sees.
    private static Box2 Reach(RegionData region, in ViewLimits limits)
    {
        Point2 eye = region.Viewpoint;
        if (limits.HasRange || region.HasOpenSector)
            return new Box2(eye, eye).Grown(limits.Radius);

        Box2 reach = new(eye, eye);
        foreach (ref readonly Sector sector in region.Fan.Sectors.Span)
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
