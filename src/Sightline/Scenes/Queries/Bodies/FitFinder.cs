using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Lists, nearest first, the places where a disc fits and could come no nearer to a point. Each touches one wall or corner,
/// straight towards the point, or else two. So each wall offers a line and a circle for the centre to lie on, and their
/// nearest points and their crossings are tried.
/// </summary>
internal sealed class FitFinder(CapsuleFlood flood)
{
    // Lets a candidate at the very end of a line or an arc through to the test.
    private const double Leeway = 1e-9;

    private readonly WallsByDistance walls = new();
    private readonly OpenList<Point2> candidates = new();
    private Point2 point;
    private double radius;
    private double offset;

    /// <summary>Starts from a legal point. The margin is added to the radius, so that rounding leaves each place clear.</summary>
    public void Begin(in Walkway way, Point2 from, double discRadius, double margin)
    {
        (point, radius, offset) = (from, discRadius, discRadius + margin);
        way.Scene.TryLocate(from, out Place place);
        walls.Begin(way, from, place);
        candidates.Clear();
        candidates.Push(0, from);
    }

    /// <summary>The next place within a distance, in any room or in those that a visit has reached.</summary>
    public bool TryNext(in Walkway way, double within, (Rooms Rooms, Rooms.Visit Visit)? only, out Footing found)
    {
        found = default;
        while (true)
        {
            double least = candidates.IsEmpty ? double.PositiveInfinity : candidates.LeastCost, unseen = walls.Bound - offset;
            if (Math.Min(least, unseen) is var next && (next > within || double.IsPositiveInfinity(next)))
                return false;

            if (least <= Math.Max(unseen, 0))
            {
                if (Footing.TryAt(way, candidates.Pop(), out found) && IsWanted(found.Edge) &&
                    flood.IsClear(way, found.Edge, Stride.Still(found.Point), radius))
                {
                    return true;
                }
            }
            else if (walls.TryNext(way, out int wall, out _) && IsWanted(wall))
            {
                Offer(way, wall);
            }
        }

        bool IsWanted(int edge) => only is not { } reached || reached.Rooms.Holds(edge, reached.Visit);
    }

    private void Offer(in Walkway way, int edge)
    {
        Rail rail = new(way, edge);
        Vec2 toPoint = new(rail.Start, point);
        Add(rail.Start, (rail.Along * Math.Max(0, Math.Min(rail.Length, rail.Along.Dot(toPoint)))) + (rail.Along.Left * offset));
        if (rail.Rounds(toPoint))
            Add(rail.Start, toPoint.Unit * offset);

        foreach (int near in flood.WallsNear(way, edge, new Stride(rail.Start, default, rail.Along, rail.Length), 2 * offset))
        {
            if (near >= edge)
                continue;

            Rail other = new(way, near);
            CrossLines(rail, other);
            CrossLineAndCircle(rail, other);
            CrossLineAndCircle(other, rail);
            CrossCircles(rail, other);
        }
    }

    private void CrossLines(in Rail one, in Rail other)
    {
        Vec2 shift = one.Along.Left * offset, apart = new Vec2(one.Start, other.Start) + (other.Along.Left * offset) - shift;
        double sine = one.Along.Cross(other.Along), along = apart.Cross(other.Along) / sine;
        if (one.Spans(along) && other.Spans(apart.Cross(one.Along) / sine))
            Add(one.Start, (one.Along * along) + shift);
    }

    private void CrossLineAndCircle(in Rail line, in Rail circle)
    {
        Vec2 centre = new(line.Start, circle.Start);
        double across = offset - line.Along.Cross(centre), halfChord = Math.Sqrt((offset - across) * (offset + across));
        for (int side = -1; side <= 1; side += 2)
        {
            Vec2 spoke = (line.Along * (side * halfChord)) + (line.Along.Left * across);
            if (circle.Rounds(spoke) && line.Spans(line.Along.Dot(centre) + (side * halfChord)))
                Add(circle.Start, spoke);
        }
    }

    private void CrossCircles(in Rail one, in Rail other)
    {
        Vec2 half = new Vec2(one.Start, other.Start) * 0.5;
        Vec2 aside = half.Left * Math.Sqrt((offset * offset / half.LengthSquared) - 1);
        for (int side = -1; side <= 1; side += 2)
        {
            if (one.Rounds((aside * side) + half) && other.Rounds((aside * side) - half))
                Add(one.Start, (aside * side) + half);
        }
    }

    // Curves that do not meet give NaN.
    private void Add(Point2 origin, Vec2 step)
    {
        if ((origin + step).IsLegal)
            candidates.Push(point.DistanceTo(origin + step), origin + step);
    }

    /// <summary>
    /// What a disc's centre follows beside a wall: a line on its left, and an arc round its start if that is a corner.
    /// </summary>
    private readonly struct Rail
    {
        private readonly bool isCorner;
        private readonly Vec2 back;

        public Rail(in Walkway way, int edge)
        {
            Start = way.Mesh.Start(edge);
            Length = Start.DistanceTo(way.Mesh.End(edge));
            Along = new Vec2(Start, way.Mesh.End(edge)) * (1 / Length);
            isCorner = way.TryFindWedge(edge, out int first, out int last) && way.IsCorner(first, last);
            back = new Vec2(Start, way.Mesh.End(last)).Unit;
        }

        public Point2 Start { get; }

        public Vec2 Along { get; }

        public double Length { get; }

        public bool Spans(double along) => along >= -Leeway * Length && along <= (1 + Leeway) * Length;

        /// <summary>Whether the arc lies in this direction from the corner.</summary>
        public bool Rounds(Vec2 direction) =>
            isCorner && Math.Max(direction.Dot(Along), direction.Dot(back)) <= Leeway * direction.Length;
    }
}
