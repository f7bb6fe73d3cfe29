namespace Sightline.IO.Drawing;

/// <summary>Takes a box of the plane to a box of pixels with the same proportions.</summary>
internal sealed record Viewport(Box2 Plane, Box2 Pixels, bool YDown)
{
    /// <summary>Pixels for each unit of the plane.</summary>
    public double Scale => Pixels.Width / Plane.Width;

    public static Point2[] Corners(Box2 box) => [box.Min, new(box.Max.X, box.Min.Y), box.Max, new(box.Min.X, box.Max.Y)];

    public Point2 ToPixels(Point2 point) => new(
        Pixels.Min.X + ((point.X - Plane.Min.X) * Scale),
        Pixels.Min.Y + ((YDown ? point.Y - Plane.Min.Y : Plane.Max.Y - point.Y) * Scale));

    public Box2 ToPixels(Box2 box) => Box2.Around([ToPixels(box.Min), ToPixels(box.Max)]);

    /// <summary>Leaves out the parts that lie wholly outside the view.</summary>
    public List<Point2[]> ToPixels(IEnumerable<Point2[]> parts) =>
        [.. parts.Where(part => part.Length > 0 && Shows(Box2.Around(part))).Select(part => Array.ConvertAll(part, ToPixels))];

    public bool Shows(Box2 box) =>
        box.Max.X >= Plane.Min.X && box.Min.X <= Plane.Max.X && box.Max.Y >= Plane.Min.Y && box.Min.Y <= Plane.Max.Y;
}
