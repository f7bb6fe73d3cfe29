namespace Sightline.Tests.Analysis;

/// <summary>Coverage of a floored scene by brute force in exact rationals: the oracle's views, cut into upright slabs.</summary>
internal sealed class CoverageOracle
{
    private readonly List<(RationalPoint A, RationalPoint B, int Viewer)> edges = [];

    public CoverageOracle(SceneSpec spec, Arrangement walls, IReadOnlyList<Point2> eyes)
    {
        SeenBy = [.. Enumerable.Repeat((Rational)0, eyes.Count + 1)];
        Alone = [.. Enumerable.Repeat((Rational)0, eyes.Count)];
        foreach (var wall in walls.Pieces)
        {
            SeenBy[0] += wall.A.Cross(wall.B) * ((walls.IsFreeBeside(wall.A, wall.B, 1)
                ? 0.5
                : 0) - (walls.IsFreeBeside(wall.A, wall.B, -1) ? 0.5 : 0));
        }

        for (int viewer = 0; viewer < eyes.Count; viewer++)
        {
            Point2 eye = eyes[viewer];
            var hiding = walls.Pieces.Where(
                wall => RationalPoint.Orient(wall.A, wall.B, eye) > 0 ? wall.HidesFromLeft : wall.HidesFromRight);
            AddOutline(Oracle.View(hiding.Select(wall => wall.Rounded), eye, spec.IsFree), eye, viewer);
        }

        var cuts = edges.SelectMany(
            (edge, i) => edges.Take(i).SelectMany(other => CrossingX(edge.A, edge.B, other.A, other.B)).Append(edge.A.X))
            .Distinct().Order().ToList();
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
            AddSlab((from + to) / 2, to - from);
    }

    /// <summary>The area seen by exactly each number of viewers.</summary>
    public Rational[] SeenBy { get; }

    public Rational[] Alone { get; }

    private static Rational[] CrossingX(RationalPoint a, RationalPoint b, RationalPoint c, RationalPoint d) =>
        RationalPoint.Orient(a, b, c) * RationalPoint.Orient(a, b, d) < 0 &&
        RationalPoint.Orient(c, d, a) * RationalPoint.Orient(c, d, b) < 0
            ? [a.X + ((b.X - a.X) * Arrangement.Meet(a, b, c, d))]
            : [];

    private void AddOutline(List<OracleSector> view, RationalPoint eye, int viewer)
    {
        List<RationalPoint> ring = [];
        foreach (var (sector, next) in view.Zip(view.Skip(1).Append(view[0])))
        {
            ring.AddRange([sector.Start, sector.End]);
            if (RationalPoint.Orient(eye, sector.End, next.Start) != 0)
                ring.Add(eye);
        }

        ring = [.. ring.Where((point, i) => point != ring[(i + 1) % ring.Count])];
        ring = [.. ring.Where(
            (point, i) => RationalPoint.Orient(ring[(i + ring.Count - 1) % ring.Count], point, ring[(i + 1) % ring.Count]) != 0)];
        edges.AddRange(ring.Select((point, i) => (point, ring[(i + 1) % ring.Count], viewer)));
    }

    private void AddSlab(Rational x, Rational width)
    {
        var crossed = edges.Where(edge => edge.A.X < x != edge.B.X < x)
            .Select(edge => (Y: edge.A.Y + ((edge.B.Y - edge.A.Y) * (x - edge.A.X) / (edge.B.X - edge.A.X)), edge.Viewer))
            .OrderBy(crossing => crossing.Y).ToList();
        HashSet<int> seeing = [];
        foreach (var (below, above) in crossed.Zip(crossed.Skip(1)))
        {
            seeing.SymmetricExceptWith([below.Viewer]);
            Rational area = (above.Y - below.Y) * width;
            SeenBy[0] -= area;
            SeenBy[seeing.Count] += area;
            if (seeing.Count == 1)
                Alone[seeing.First()] += area;
        }
    }
}
