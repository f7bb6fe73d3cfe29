using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A circle round a shape, with room to spare for rounding.</summary>
internal readonly record struct BoundingCircle(double X, double Y, double Radius)
{
    public static BoundingCircle Around(in Box2 box)
    {
        double x = (box.Min.X + box.Max.X) / 2, y = (box.Min.Y + box.Max.Y) / 2, half = box.Min.DistanceTo(box.Max) / 2;
        return new BoundingCircle(x, y, half + (ViewReach.Slack * (Math.Abs(x) + Math.Abs(y) + half)) + ViewReach.Least);
    }
}

/// <summary>A view's range and cone as a filter, which tells before the view is taken which shapes it cannot reach.</summary>
internal readonly struct ViewReach
{
    /// <summary>Relative to the coordinates. It is far above the rounding here and in a cone's rays.</summary>
    public const double Slack = 1e-9;

    /// <summary>A length whose square does not underflow.</summary>
    public const double Least = 1e-150;

    // A cone takes a heading's remainder first, which for a greater one would turn it by more than the slack.
    private const double GreatestHeading = 1e5;

    private readonly Point2 eye;
    private readonly double range;
    private readonly double slack;

    // The heading times the sine of half the field, the heading, and the cosine. All are 0 if there is no cone.
    private readonly Vec2 along;
    private readonly Vec2 heading;
    private readonly double cos;

    public ViewReach(Point2 viewpoint, in ViewLimits limits)
    {
        (eye, slack) = (viewpoint, Slack * (Math.Abs(viewpoint.X) + Math.Abs(viewpoint.Y)));
        range = (limits.Radius * (1 + Slack)) + slack;
        if (limits.HasCone && Math.Abs(limits.Heading) < GreatestHeading)
        {
            double half = limits.FieldOfView.GetValueOrDefault() / 2;
            heading = new Vec2(Math.Cos(limits.Heading), Math.Sin(limits.Heading));
            (along, cos) = (heading * Math.Sin(half), Math.Cos(half));
        }
    }

    /// <summary>Lists the circles that may be reached. It takes no branch that depends on which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Select(ReadOnlySpan<BoundingCircle> circles, Buffer<int> selected)
    {
        int[] indices = selected.Reserve(circles.Length);
        int count = 0;
        for (int i = 0; i < circles.Length; i++)
        {
            Vec2 to = new(circles[i].X - eye.X, circles[i].Y - eye.Y);
            double radius = circles[i].Radius, far = range + radius;
            indices[count] = i;

            // The second is the distance outside the nearer edge of the cone.
            count += to.LengthSquared <= far * far & (Math.Abs(heading.Cross(to)) * cos) - along.Dot(to) <= radius + slack ? 1 : 0;
        }

        return indices.AsSpan(0, count);
    }
}
