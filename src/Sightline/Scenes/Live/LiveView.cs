using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>A view in a <see cref="LiveScene"/>: the underlay's, with its sectors cut short by the added walls in them.</summary>
internal sealed class LiveView
{
    // A cone takes a heading's remainder first, which for a greater one would turn it by more than the circles allow for.
    private const double GreatestHeading = 1e5;

    [ThreadStatic]
    private static LiveView? current;

    private readonly FanCutter cutter = new();
    private readonly Buffer<int> near = new();

    // Most cones are as wide as the last.
    private (double Angle, Vec2 Half) lastField;

    /// <summary>This thread's.</summary>
    public static LiveView Current => current ??= new LiveView();

    /// <summary>Fills a region with the view from a legal point, within checked limits; false if it is not free.</summary>
    public bool TryView(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        SceneMesh built = frame.Underlay.Built.Scene.Mesh;
        ViewExtent extent = ExtentOf(viewpoint, limits);
        if (built.HasFloor && !limits.HasRange && limits.Bounds is null)
        {
            // With no range most of the changes are hidden, and the view as built often stands.
            bool isFree = Expansion.TryView(built, viewpoint, limits, frame.BuiltDoors, region);
            Box2 seen = region.Vertices.Count > 0 ? Box2.Around(region.Vertices.Span) : new Box2(viewpoint, viewpoint);
            extent = extent with { Box = seen.Including(viewpoint, viewpoint) };
            bool isMended = frame.Underlay.Edits?.MayMeet(extent) != false;
            if (isMended)
            {
                region.ClearOutline();
                isFree = TriangleExpansion.TryMend(frame.Underlay.Mesh, isFree, limits, frame.BuiltDoors, region);
                extent = extent with { Box = Reach(region, limits) };
            }

            frame.Overlay.Circles.Select(extent, near);
            if (!isFree || !(Cut(frame, region) || isMended))
                return isFree;
            region.ClearOutline();
        }
        else
        {
            // In the open plane even shapes out of sight count, since they move the box that closes a view with no range.
            frame.Overlay.Circles.Select(extent, near);
            bool isUnchanged = frame.Overlay.Shapes.Count == 0 && !frame.Underlay.IsEdited;
            if (isUnchanged || (limits.HasRange && near.Count == 0 && frame.Underlay.Edits?.MayMeet(extent) == false))
                return Expansion.TryView(built, viewpoint, limits, frame.BuiltDoors, region);
            if (!TriangleExpansion.TryFan(frame.Underlay, viewpoint, limits, frame.BuiltDoors, region))
                return false;
            Cut(frame, region);
        }

        if (!IsFree(frame, region))
            return false;
        PlainOutline.Trace(region, limits, region.HasOpenSector && !limits.HasRange ? frame.OpenBounds() : default);
        return true;
    }

    /// <summary>Like <see cref="TryView"/>, but gives only the arranged sectors.</summary>
    public bool TryFan(in LiveFrame frame, Point2 viewpoint, in ViewLimits limits, RegionData region)
    {
        if (!TriangleExpansion.TryFan(frame.Underlay, viewpoint, limits, frame.BuiltDoors, region))
            return false;

        frame.Overlay.Circles.Select(ExtentOf(viewpoint, limits) with { Box = Reach(region, limits) }, near);
        Cut(frame, region);
        return IsFree(frame, region);
    }

    // An empty view may be a cone that faces a wall, or may be from inside a solid.
    private static bool IsFree(in LiveFrame frame, RegionData region)
    {
        if (region.Fan.Sectors.Count > 0)
            return true;

        region.HasOpenSector = false;
        GeometryError error = frame.Locate(region.Viewpoint, out _);
        return error == GeometryError.None || region.Refuse(region.Viewpoint, error);
    }

    private static Vec2 Direction(double angle)
    {
#if NET
        (double sin, double cos) = Math.SinCos(angle);
        return new Vec2(cos, sin);
#else
        return new Vec2(Math.Cos(angle), Math.Sin(angle));
#endif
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

    private ViewExtent ExtentOf(Point2 viewpoint, in ViewLimits limits)
    {
        Vec2 heading = default;
        if (limits.HasCone && Math.Abs(limits.Heading) < GreatestHeading)
        {
            double angle = limits.FieldOfView.GetValueOrDefault();
            lastField = angle == lastField.Angle ? lastField : (angle, Direction(angle / 2));
            heading = Direction(limits.Heading);
        }

        Box2 square = new Box2(viewpoint, viewpoint).Grown(limits.Radius);
        return new ViewExtent(viewpoint, square, limits.Radius, heading, lastField.Half);
    }

    // Cuts a view by the selected shapes. Returns false if that changes nothing.
    private bool Cut(in LiveFrame frame, RegionData region)
    {
        if (near.Count == 0 && !frame.Underlay.IgnoresFloor)
            return false;

        SectorFan fan = region.Fan;
        ReadOnlySpan<Box2> boxes = frame.Overlay.Boxes;
        bool isChanged = frame.Underlay.IgnoresFloor;
        foreach (int shape in near.Span)
            isChanged |= boxes[shape].Meets(fan.Viewpoint);
        if (isChanged = isChanged && frame.MayBeCovered(fan.Viewpoint))
        {
            frame.DropCovered(fan);
            fan.Arrange();
        }

        foreach (int shape in fan.Sectors.Count > 0 ? near.Span : default)
            isChanged |= Clip(frame, frame.Overlay.Shapes[shape], region);
        if (isChanged && region.HasOpenSector)
            region.HasOpenSector = IsOpen(fan);
        return isChanged;
    }

    private bool Clip(in LiveFrame frame, AddedShape shape, RegionData region)
    {
        if (shape == frame.Ignored)
            return false;

        SectorFan fan = region.Fan;
        int number = frame.FirstWallOf(shape);
        if (TryAddFront(shape, number, fan.Viewpoint))
            return cutter.Cut(fan);

        bool isChanged = false;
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
                cutter.Add(side > 0 ? wall.Start : wall.End, side > 0 ? wall.End : wall.Start, number);
                isChanged |= cutter.Cut(fan);
            }

            number++;
        }

        return isChanged;
    }

    // Gives the cutter a convex solid's near side as one front. Returns false for other shapes, and if a wall is seen edge-on.
    private bool TryAddFront(AddedShape shape, int firstWall, Point2 eye)
    {
        ReadOnlySpan<AddedWall> walls = shape.Walls;
        if (shape.Turn == 0 || walls.Length > 64)
            return false;

        ulong facing = 0;
        for (int i = 0; i < walls.Length; i++)
        {
            int side = Predicates.Orient(eye, walls[i].Start, walls[i].End);
            if (side == 0)
                return false;
            facing |= (ulong)((uint)(side * shape.Turn) >> 31) << i;
        }

        if (facing == 0)
            return false;

        // The walls that face the viewpoint are one run. As it sees them, they go against a counter-clockwise ring.
        int last = walls.Length - 1;
        if (shape.Turn > 0)
        {
            int start = (int)Bits.TrailingZeros(facing & ~((facing >> 1) | (facing << last)));
            for (int i = start; ((facing >> i) & 1) != 0; i = i == 0 ? last : i - 1)
                cutter.Add(walls[i].End, walls[i].Start, firstWall + i);
        }
        else
        {
            int start = (int)Bits.TrailingZeros(facing & ~((facing << 1) | (facing >> last)));
            for (int i = start; ((facing >> i) & 1) != 0; i = i == last ? 0 : i + 1)
                cutter.Add(walls[i].Start, walls[i].End, firstWall + i);
        }

        return true;
    }
}
