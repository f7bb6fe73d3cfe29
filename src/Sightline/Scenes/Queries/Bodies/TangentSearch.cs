using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// The shortest way for a disc, by A* over the tangents between circles round the corners. Nothing is prepared: the disc
/// touches both corners of a tangent as it passes, so they see each other, and a view from one corner finds the next. A
/// tangent is checked against the walls only when it is taken from the open list.
/// <code>
///        leg     .--.  turn
///   o-----------&gt;|  o  |          The side is 1 when the corner is on the left,
///              ###   \            −1 when it is on the right, and 0 at the
///              ###    v           start and the goal, which have no circle.
/// </code>
/// </summary>
internal sealed class TangentSearch(CapsuleFlood flood)
{
    /// <summary>
    /// How far a wall may reach into the disc, as a share of its radius. A tangent's own corners must not block it.
    /// </summary>
    public const double Slack = 1e-4;

    /// <summary>How far a written path's chords cut into its arcs, as a share of their radius.</summary>
    public const double Sag = 0.002;

    private const int None = -1;

    // Rounding may turn a path that goes straight past a corner by this many radians the wrong way.
    private const double Straight = 1e-9;

    // Ways closer than this count as equal, so that rounding cannot make each give way to the other.
    private const double Tie = 1e-12;

    private static readonly double LongestChord = 2 * Math.Acos(1 - Sag);

    private readonly CornerFinder finder = new();
    private readonly OpenList<TangentLeg> open = new();
    private readonly Buffer<TangentLeg> taken = new();
    private readonly Dictionary<int, int> latestAt = [];
    private Footing start;
    private Footing goal;
    private GoalDistances? distances;
    private TangentLeg? arrival;
    private double radius;

    /// <summary>Whether the search has come to its goal.</summary>
    public bool HasArrived => arrival is not null;

    /// <summary>
    /// Starts a search between two points where the disc fits. With no distances, its estimate is the straight line.
    /// </summary>
    public void Begin(in Walkway way, double discRadius, in Footing from, in Footing to, GoalDistances? goalDistances)
    {
        (radius, start, goal, distances, arrival) = (discRadius, from, to, goalDistances, null);
        open.Clear();
        taken.Clear();
        latestAt.Clear();
        taken.Add(new TangentLeg { Centre = from.Point, Parent = None });
        Expand(way, 0, finder.From(way, from));
    }

    /// <summary>Takes at most some more legs, and returns whether the search is over.</summary>
    public bool Advance(in Walkway way, int legs)
    {
        while (!HasArrived && !open.IsEmpty && legs > 0)
        {
            double least = open.LeastCost;
            TangentLeg leg = open.Pop();
            if (leg.Side != 0 && IsBeaten(leg))
                continue;

            // A leg whose estimate has risen since it was listed waits for its new turn.
            distances?.Cover(least + (3 * radius));
            if (leg.Side != 0 && Estimate(leg) is var estimate && estimate > least)
            {
                open.Push(estimate, leg);
            }
            else if (IsClear(way, leg))
            {
                Take(way, leg);
                legs--;
            }
        }

        return HasArrived || open.IsEmpty;
    }

    /// <summary>
    /// After a search that failed, and so went everywhere: whether it could have reached a point where the disc fits.
    /// </summary>
    public bool CouldReach(in Walkway way, in Footing point)
    {
        if (flood.IsClear(way, point.Edge, Stride.Between(point.Point, start.Point), radius * (1 - Slack)))
            return true;

        foreach (WallCorner corner in finder.From(way, point))
        {
            for (int index = LatestAt(corner.First); index != None; index = taken[index].Rival)
            {
                if (TryAim(index, point.Point, 0, point.Edge, out TangentLeg leg) && TryTurn(ref leg) && IsClear(way, leg))
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Once it has arrived, adds the bends. An arc becomes the middles of its equal parts, and so stays within the sag.
    /// </summary>
    public void Trace(Buffer<Point2> bends)
    {
        int first = bends.Count;
        for (TangentLeg leg = arrival.GetValueOrDefault(); leg.Parent > 0; leg = taken[leg.Parent])
        {
            ref TangentLeg before = ref taken[leg.Parent];
            int parts = leg.Turn < Straight ? 0 : (int)Math.Ceiling(leg.Turn / LongestChord);
            for (int part = parts - 1; part >= 0; part--)
            {
                double angle = before.Side * leg.Turn * (part + 0.5) / parts;
                bends.Add(before.Centre + (before.Outwards.Turned(Math.Cos(angle), Math.Sin(angle)) * radius));
            }
        }

        bends.Span.Slice(first).Reverse();
    }

    private int LatestAt(int corner) => latestAt.TryGetValue(corner, out int latest) ? latest : None;

    private void Take(in Walkway way, TangentLeg leg)
    {
        if (leg.Side == 0)
        {
            arrival = leg;
            return;
        }

        (leg.FreeLeft, leg.FreeRight) = FreeArc(way, leg);
        leg.Rival = LatestAt(leg.Edge);
        latestAt[leg.Edge] = taken.Count;
        taken.Add(leg);

        // The next corner is at most a diameter beyond the line ahead.
        Expand(way, taken.Count - 1, finder.From(way, leg.Edge, leg.Outwards, 2.01 * radius));
    }

    // No way to the goal that starts with this leg is shorter.
    private double Estimate(in TangentLeg leg)
    {
        double straight = (new Vec2(goal.Point, leg.Centre) + (leg.Outwards * radius)).Length;
        return leg.Cost + (distances is null ? straight : Math.Max(straight, distances.From(leg.Edge, leg.Centre) - radius));
    }

    private void Expand(in Walkway way, int parent, ReadOnlySpan<WallCorner> corners)
    {
        if (TryAim(parent, goal.Point, 0, goal.Edge, out TangentLeg leg) && TryTurn(ref leg))
            open.Push(leg.Cost, leg);

        foreach ((int first, int last) in corners)
        {
            Point2 centre = way.Mesh.Start(first);
            Vec2 one = new(centre, way.Mesh.End(first)), other = new(centre, way.Mesh.End(last));
            for (int side = -1; side <= 1; side += 2)
            {
                if (TryAim(parent, centre, side, first, out leg) && Avoids(leg.Outwards, one) && Avoids(leg.Outwards, other) &&
                    TryTurn(ref leg))
                {
                    open.Push(Estimate(leg), leg);
                }
            }
        }

        static bool Avoids(Vec2 outwards, Vec2 wall) =>
            outwards.Dot(wall) <= Straight * (Math.Abs(wall.X) + Math.Abs(wall.Y));
    }

    // The tangent from the end of a leg to a circle or a point.
    private bool TryAim(int parent, Point2 centre, int side, int edge, out TangentLeg leg)
    {
        Vec2 apart = new(taken[parent].Centre, centre);
        double shift = radius * (side - taken[parent].Side), squared = apart.LengthSquared - (shift * shift);
        double length = Math.Sqrt(Math.Max(0, squared));
        Vec2 direction = ((apart * length) - (apart.Left * shift)) * (1 / apart.LengthSquared);
        leg = new() { Parent = parent, Centre = centre, Side = side, Edge = edge, Direction = direction, Length = length };
        return squared >= -Straight * radius * radius && direction.LengthSquared < 2;
    }

    // Whether the disc can roll round the last corner to where a leg starts. If so, the leg gets its cost.
    private bool TryTurn(ref TangentLeg leg)
    {
        ref TangentLeg before = ref taken[leg.Parent];
        double cross = before.Side * before.Direction.Cross(leg.Direction);
        if (cross < -Straight)
            return false;

        leg.Turn = before.Side == 0 ? 0 : Math.Atan2(Math.Abs(cross), before.Direction.Dot(leg.Direction));
        leg.Cost = before.Cost + (radius * leg.Turn) + leg.Length;
        return leg.Turn <= (before.Side > 0 ? before.FreeLeft : before.FreeRight);
    }

    private bool IsClear(in Walkway way, in TangentLeg leg) => flood.IsClear(
        way, leg.Edge, new Stride(leg.Centre, leg.Outwards * radius, leg.Direction * -1, leg.Length), radius * (1 - Slack));

    // Whether the disc could roll to the leg's end, at less cost, from an earlier one at the same corner.
    private bool IsBeaten(in TangentLeg leg)
    {
        for (int index = LatestAt(leg.Edge); index != None; index = taken[index].Rival)
        {
            ref TangentLeg rival = ref taken[index];
            double angle = rival.Outwards.AngleTo(leg.Outwards);
            bool isOnItsWay = rival.Side == leg.Side && rival.Side * angle >= 0;
            double cost = rival.Cost + (radius * Math.Abs(angle));

            // From a start on the circle, both ways round cost nothing, and neither may beat the other.
            if (angle <= rival.FreeLeft && -angle <= rival.FreeRight &&
                (isOnItsWay ? cost <= leg.Cost * (1 + Tie) : cost < leg.Cost * (1 - Tie)))
            {
                return true;
            }
        }

        return false;
    }

    // How far the disc can roll round a corner, counter-clockwise and clockwise, before it touches a wall's end or its side.
    private (double Left, double Right) FreeArc(in Walkway way, in TangentLeg leg)
    {
        const double Touching = 1 - (2 * Slack);
        Vec2 outwards = leg.Outwards;
        double left = Math.PI + Straight, right = left;
        foreach (int wall in flood.WallsNear(way, leg.Edge, Stride.Still(leg.Centre), 2 * radius))
        {
            // In radii, from the corner.
            Vec2 a = new Vec2(leg.Centre, way.Mesh.Start(wall)) * (1 / radius);
            Vec2 b = new Vec2(leg.Centre, way.Mesh.End(wall)) * (1 / radius);
            StopAtEnd(a);
            StopAtEnd(b);

            Vec2 along = (b - a).Unit;
            double cos = Touching + along.Cross(a), sin = Math.Sqrt(1 - (cos * cos));
            for (int side = -1; side <= 1; side += 2)
            {
                Vec2 contact = along.Left.Turned(cos, side * sin);
                if (along.Dot(contact - a) >= 0 && along.Dot(contact - b) <= 0)
                    StopAt(contact);
            }
        }

        return (left, right);

        void StopAtEnd(Vec2 end)
        {
            double cos = (1 + end.LengthSquared - (Touching * Touching)) / (2 * end.Length);
            if (cos > 1)
                return;

            StopAt(end.Turned(cos, Math.Sqrt(1 - (cos * cos))));
            StopAt(end.Turned(cos, -Math.Sqrt(1 - (cos * cos))));
        }

        void StopAt(Vec2 direction)
        {
            double angle = outwards.AngleTo(direction);
            (left, right) = angle > 0 ? (Math.Min(left, angle), right) : (left, Math.Min(right, -angle));
        }
    }

    /// <summary>A turn round one corner, and the tangent that follows it to the next.</summary>
    private struct TangentLeg
    {
        public int Parent;

        /// <summary>The corner or point that it leads to, the side that this is passed on, and a half-edge there.</summary>
        public Point2 Centre;
        public int Side;
        public int Edge;

        public double Turn;
        public Vec2 Direction;
        public double Length;

        /// <summary>The length of the whole way to its end.</summary>
        public double Cost;

        /// <summary>
        /// Once it is taken: the angles that can be rolled from its end, and the leg before it at the same corner.
        /// </summary>
        public double FreeLeft;
        public double FreeRight;
        public int Rival;

        /// <summary>From the corner towards the disc's centre.</summary>
        public readonly Vec2 Outwards => Direction.Left * -Side;
    }
}
