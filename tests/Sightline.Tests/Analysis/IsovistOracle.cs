namespace Sightline.Tests.Analysis;

/// <summary>Isovist measures from the exact oracle's view, for a viewpoint that is on no wall.</summary>
internal static class IsovistOracle
{
    /// <summary>In the order that <see cref="IsovistTests.AssertClose"/> takes.</summary>
    public static double[] Measure(SceneSpec spec, Point2 viewpoint)
    {
        var view = spec.View(viewpoint).Select(sector => (Start: sector.Start - viewpoint, End: sector.End - viewpoint)).ToList();
        var walls = spec.Segments
            .Select(wall => (Start: wall.Start - (RationalPoint)viewpoint, End: wall.End - (RationalPoint)viewpoint)).ToList();
        var radials = view.Select((sector, i) => (Start: sector.End, End: view[(i + 1) % view.Count].Start))
            .Where(side => side.Start != side.End).ToList();
        var sides = view.Concat(radials).ToList();
        double area = view.Sum(side => side.Start.Cross(side.End).ToDouble()) / 2;
        return
        [
            area,
            sides.Sum(side => Length(side.End - side.Start)),
            radials.Sum(side => Uncovered(side.Start, side.End, walls)),
            view.Sum(side => (side.Start.Cross(side.End) * (side.Start.X + side.End.X)).ToDouble()) / 6 / area,
            view.Sum(side => (side.Start.Cross(side.End) * (side.Start.Y + side.End.Y)).ToDouble()) / 6 / area,
            sides.Min(side => Distance(side.Start, side.End)),
            sides.Max(side => Length(side.End)),
        ];
    }

    private static Rational Dot(RationalPoint a, RationalPoint b) => (a.X * b.X) + (a.Y * b.Y);

    private static double Length(RationalPoint vector) => Math.Sqrt(Dot(vector, vector).ToDouble());

    private static double Distance(RationalPoint a, RationalPoint b) =>
        Dot(a, b - a).Sign >= 0
            ? Length(a)
            : Dot(b, b - a).Sign <= 0 ? Length(b) : Math.Abs(a.Cross(b).ToDouble()) / Length(b - a);

    // Cuts the side at every wall's end, and adds up the pieces that lie on no wall.
    private static double Uncovered(RationalPoint a, RationalPoint b, List<(RationalPoint Start, RationalPoint End)> walls)
    {
        var inLine = walls
            .Where(wall => a.Cross(wall.Start).Sign == 0 && a.Cross(wall.End).Sign == 0 && wall.Start != wall.End).ToList();
        var cuts = inLine.SelectMany(wall => new[] { wall.Start, wall.End }).Where(end => end.IsOn(a, b))
            .Concat([a, b]).OrderBy(Length).ToList();
        return cuts.Zip(cuts.Skip(1))
            .Where(
                piece => !inLine.Any(wall => piece.First.IsOn(wall.Start, wall.End) && piece.Second.IsOn(wall.Start, wall.End)))
            .Sum(piece => Length(piece.Second - piece.First));
    }
}
