namespace Sightline.Placement.Search;

/// <summary>
/// How far at most a view reaches in each of many directions. It turns most points away before the view is asked.
/// </summary>
/// <param name="nearby">
/// Within this distance nothing is turned away, since rounding blurs the directions of corners there.
/// </param>
internal sealed class SightBounds(double nearby)
{
    private const int Directions = 512, Wrap = Directions - 1;

    private readonly double[] squares = new double[Directions];
    private Point2[] fan = [];
    private Point2 eye;

    public VisibleRegion View { get; } = new();

    /// <summary>Reads the view, once it has been filled.</summary>
    public void Measure()
    {
        int size;
        while (!View.TryWriteFan(fan, out size, Math.Min(View.Range / 10, double.MaxValue)))
            fan = new Point2[2 * size];

        eye = View.Viewpoint;
        Array.Fill(squares, nearby * nearby);
        for (int at = 1; at + 1 < size; at++)
        {
            if (fan[at] == eye || fan[at + 1] == eye)
                continue;

            // No side of the fan spans more than half a turn, so one that seems to has been rounded backwards.
            (int from, int to) = (DirectionOf(fan[at]), DirectionOf(fan[at + 1]));
            (from, to) = ((to - from) & Wrap) > Directions * 3 / 4 ? (to, from) : (from, to);
            double square = 1.001 * Math.Max(SquareTo(fan[at]), SquareTo(fan[at + 1]));
            for (int step = ((to - from) & Wrap) + 1; step >= -1; step--)
            {
                if (square > squares[(from + step) & Wrap])
                    squares[(from + step) & Wrap] = square;
            }
        }
    }

    public bool Holds(Point2 point) => (point == eye || SquareTo(point) <= squares[DirectionOf(point)]) && View.Contains(point);

    public bool MayTouch(Box2 box)
    {
        (Point2 min, Point2 max) = box;
        double square = SquareTo(new(Math.Clamp(eye.X, min.X, max.X), Math.Clamp(eye.Y, min.Y, max.Y)));
        if (square <= nearby * nearby)
            return true;

        // The corners that are furthest clockwise and counter-clockwise.
        bool isEast = eye.X < min.X, isWest = eye.X > max.X, isNorth = eye.Y < min.Y, isSouth = eye.Y > max.Y;
        int from =
            DirectionOf(new(isNorth || (isWest && !isSouth) ? max.X : min.X, isWest || (isSouth && !isEast) ? max.Y : min.Y));
        int to =
            DirectionOf(new(isSouth || (isWest && !isNorth) ? max.X : min.X, isEast || (isSouth && !isWest) ? max.Y : min.Y));
        for (int step = (to - from) & Wrap; step >= 0; step--)
        {
            if (square <= squares[(from + step) & Wrap])
                return true;
        }

        return false;
    }

    private double SquareTo(Point2 point) => ((point.X - eye.X) * (point.X - eye.X)) + ((point.Y - eye.Y) * (point.Y - eye.Y));

    // It grows with the angle, though not evenly, and opposite directions are half a turn apart.
    private int DirectionOf(Point2 point)
    {
        double x = point.X - eye.X, y = point.Y - eye.Y, cosine = x / (Math.Abs(x) + Math.Abs(y));
        return (int)((y >= 0 ? 1 - cosine : 3 + cosine) * (Directions / 4)) & Wrap;
    }
}
