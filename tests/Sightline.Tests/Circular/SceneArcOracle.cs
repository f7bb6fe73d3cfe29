namespace Sightline.Tests.Circular;

/// <summary>Tries the arc through every corner against every wall, in exact rationals.</summary>
/// <remarks>An arc's centre is at (p + q) / 2 + lean · (q − p)⊥, taken towards the side on which the arc lies.</remarks>
internal sealed class SceneArcOracle(SceneSpec spec)
{
    // Far below the gap between any two leans on a small grid.
    private static readonly Rational Hair = Math.ScaleB(1, -60);

    private readonly List<WallPiece> walls = new Arrangement(spec).Pieces.FindAll(piece => piece.StopsWalking);

    /// <summary>The length of the shortest arc that is not straight, on the left (1) or the right (−1), or infinity.</summary>
    public double Length(Point2 from, Point2 to, int side, double minRadius)
    {
        (RationalPoint p, RationalPoint q) = side > 0 ? (from, to) : (to, from);
        Rational tightest = (minRadius * (Rational)minRadius / (q - p).Dot(q - p)) - 0.25;
        var leans = walls.SelectMany(wall => new[] { wall.A, wall.B }).Where(corner => RationalPoint.Orient(p, q, corner) > 0)
            .Select(corner => (corner - p).Dot(corner - q) / (2 * (q - p).Cross(corner - p)))
            .Concat(tightest.Sign > 0 ? [Math.Sqrt(tightest.ToDouble()) * (1 + 1e-12), RoundRoot(tightest)] : [])
            .Where(lean => lean * lean >= tightest).Distinct().Order();
        foreach (Rational lean in leans.Where(lean => IsClear(p, q, lean)))
        {
            double half = Math.Atan2(0.5, -lean.ToDouble());
            return from.DistanceTo(to) * half / Math.Sin(half);
        }

        return double.PositiveInfinity;

        static Rational RoundRoot(Rational square) => Math.Sqrt(square.ToDouble());
    }

    private bool IsClear(RationalPoint p, RationalPoint q, Rational lean)
    {
        RationalPoint centre = ((p + q) * 0.5) + (new RationalPoint(p.Y - q.Y, q.X - p.X) * lean);
        Rational Power(RationalPoint x) => (x - centre).Dot(x - centre) - (p - centre).Dot(p - centre);

        List<(RationalPoint Corner, int Side)> touches = [];
        foreach (WallPiece wall in walls)
        {
            (RationalPoint a, RationalPoint b) = (wall.A, wall.B);
            (int first, int second) = (RationalPoint.Orient(p, q, a), RationalPoint.Orient(p, q, b));
            if (first <= 0 && second <= 0)
                continue;
            if (first * second < 0 && a + ((b - a) * Arrangement.Meet(a, b, p, q)) is var cut)
                (a, b) = first < 0 ? (cut, b) : (a, cut);

            Rational share = (centre - a).Dot(b - a) / (b - a).Dot(b - a);
            RationalPoint nearest = share < 0 ? a : share > 1 ? b : a + ((b - a) * share);
            if (Power(nearest).Sign < 0 && (Power(a).Sign > 0 || Power(b).Sign > 0))
                return false;

            touches.AddRange(
                new[] { (a, b), (b, a) }.Where(ends => Power(ends.Item1).Sign == 0 && ends.Item1 != p && ends.Item1 != q)
                .Select(ends => (ends.Item1, Power(ends.Item1 + ((ends.Item2 - ends.Item1) * Hair)).Sign)));
        }

        // A point of the arc that is on no wall: where a ray at an odd slope from p meets the circle again.
        RationalPoint way = (q - p) + (new RationalPoint(p.Y - q.Y, q.X - p.X) * Math.ScaleB(1.37, -20));
        return spec.IsFree(p + (way * (2 * (centre - p).Dot(way) / way.Dot(way)))) &&
            !touches.Exists(touch => touches.Contains((touch.Corner, -touch.Side)));
    }
}
