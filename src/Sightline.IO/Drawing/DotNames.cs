namespace Sightline.IO.Drawing;

/// <summary>Sets each dot's name on the side of it where the name hides least.</summary>
internal static class DotNames
{
    private const double DotRadius = 5, Gap = 10;

    public static void Paint(
        ICanvas canvas, Viewport view, IEnumerable<(Point2 Dot, string Name, bool PrefersLeft)> dots, Lettering lettering)
    {
        var shown = dots.Where(item => view.Plane.Contains(item.Dot)).Select(item => item with { Dot = view.ToPixels(item.Dot) })
            .ToList();
        List<Box2> taken = [.. shown.Select(item => Around(item.Dot, DotRadius, DotRadius))];
        foreach ((Point2 dot, string name, bool prefersLeft) in shown)
        {
            double halfWidth = Lettering.RoughWidth(name, lettering.Size) / 2, halfHeight = lettering.Size / 2;
            Box2 BoxOf((int X, int Y) side) => Around(
                new(dot.X + (side.X * (Gap + halfWidth)), dot.Y + (side.Y * (Gap + halfHeight))), halfWidth, halfHeight);

            // A name that starts nearer to another dot would be read as that one's.
            int Clashes((int X, int Y) side)
            {
                Box2 box = BoxOf(side);
                Point2 start = new(dot.X + (side.X * Gap), dot.Y + (side.Y * Gap));
                bool isCut = box.Min.X < view.Pixels.Min.X || box.Max.X > view.Pixels.Max.X;
                return taken.Count(other => box.Meets(other)) + (isCut ? 1 : 0) +
                    shown.Count(other => other.Dot.DistanceTo(start) < dot.DistanceTo(start));
            }

            int first = prefersLeft ? -1 : 1;
            (int X, int Y)[] sides = [(first, 0), (-first, 0), (0, -1), (0, 1)];
            (int X, int Y) best = sides.MinBy(Clashes);
            taken.Add(BoxOf(best));
            canvas.Text(
                new Point2(dot.X + (best.X * Gap), dot.Y + (best.Y * (Gap + halfHeight)) + (0.35 * lettering.Size)), name,
                lettering with { Anchor = best.X > 0 ? LabelAnchor.Start : best.X < 0 ? LabelAnchor.End : LabelAnchor.Middle });
        }
    }

    private static Box2 Around(Point2 centre, double halfWidth, double halfHeight) =>
        new(new(centre.X - halfWidth, centre.Y - halfHeight), new(centre.X + halfWidth, centre.Y + halfHeight));
}
