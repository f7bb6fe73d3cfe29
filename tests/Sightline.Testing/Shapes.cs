namespace Sightline.Testing;

/// <summary>Simple polygons that are hard on visibility algorithms. All run counter-clockwise.</summary>
public static class Shapes
{
    /// <summary>A corridor that winds out from a room round the origin. It has about 2 × turns × stepsPerTurn vertices.</summary>
    public static Polygon2 Spiral(int turns, int stepsPerTurn = 12, bool clockwise = false) =>
        Arms(1, turns, stepsPerTurn, clockwise);

    /// <summary>Two corridors that wind out from a room round the origin, one between the other's turns.</summary>
    public static Polygon2 DoubleSpiral(int turns, int stepsPerTurn = 12, bool clockwise = false) =>
        Arms(2, turns, stepsPerTurn, clockwise);

    /// <summary>A right-angled corridor of width 2 that winds out from the origin, on whole numbers: 8 vertices a turn.</summary>
    public static Polygon2 SquareSpiral(int turns, bool clockwise = false)
    {
        List<Point2> right = [new(-1, -1)], left = [new(-1, 1)];
        (int x, int y, int dx, int dy) = (0, 0, 1, 0);
        for (int leg = 0; leg < 4 * turns; leg++)
        {
            int length = 4 * ((leg / 2) + 1);
            (x, y) = (x + (dx * length), y + (dy * length));
            right.Add(new Point2(x + dx + dy, y + dy - dx));
            left.Add(leg == (4 * turns) - 1 ? new Point2(x + dx - dy, y + dy + dx) : new Point2(x - dx - dy, y - dy + dx));
            (dx, dy) = (-dy, dx);
        }

        Polygon2 spiral = new(right.Concat(Enumerable.Reverse(left)));
        return clockwise ? spiral.Mirrored() : spiral;
    }

    /// <summary>A spine along edge 0, from y = 0 to 2, with teeth 2 wide and 2 apart: 4 vertices a tooth.</summary>
    public static Polygon2 Comb(int teeth, int height = 8)
    {
        List<Point2> ring = [new(0, 0), new((4 * teeth) - 2, 0)];
        for (int x = (4 * teeth) - 2; x > 0; x -= 4)
        {
            ring.AddRange([new(x, height), new(x - 2, height)]);
            if (x > 2)
                ring.AddRange([new(x - 2, 2), new(x - 4, 2)]);
        }

        return new Polygon2(ring);
    }

    /// <summary>Spikes of random length round the origin, which sees all of them.</summary>
    public static Polygon2 Star(Random random, int vertices) => new(Enumerable.Range(0, vertices).Select(i =>
        Polar(i % 2 == 0 ? 6 + (4 * random.NextDouble()) : 2 + (2 * random.NextDouble()), 2 * Math.PI * i / vertices)));

    /// <summary>
    /// The corridors of a random maze whose cells are 4 apart, full of collinear vertices. Thin walls have no
    /// thickness: the boundary runs both ways along them, as cut lines.
    /// </summary>
    public static Polygon2 Maze(Random random, int columns, int rows, bool thinWalls = false)
    {
        (int X, int Y)[] steps = [(1, 0), (0, 1), (-1, 0), (0, -1)];
        var openSides = new int[columns, rows];
        var trail = new Stack<(int X, int Y)>([(random.Next(columns), random.Next(rows))]);
        while (trail.TryPeek(out var cell))
        {
            int[] ways = [.. Enumerable.Range(0, 4).Where(way => IsFresh(cell.X + steps[way].X, cell.Y + steps[way].Y))];
            if (ways.Length == 0)
            {
                trail.Pop();
                continue;
            }

            int taken = ways[random.Next(ways.Length)];
            trail.Push((cell.X + steps[taken].X, cell.Y + steps[taken].Y));
            openSides[cell.X, cell.Y] |= 1 << taken;
            openSides[trail.Peek().X, trail.Peek().Y] |= 1 << ((taken + 2) % 4);
        }

        // Walks with one hand on the wall, noting the corner at which each side of a cell starts.
        List<Point2> ring = [];
        (int x, int y, int side, int half) = (0, 0, 3, thinWalls ? 2 : 1);
        do
        {
            var (dx, dy) = steps[side];
            Point2 corner = new((4 * x) + 2 + (half * (dx + dy)), (4 * y) + 2 + (half * (dy - dx)));
            if (ring.Count == 0 || corner != ring[^1])
                ring.Add(corner);
            (x, y, side) = ((openSides[x, y] >> side) & 1) == 1 ? (x + dx, y + dy, (side + 3) % 4) : (x, y, (side + 1) % 4);
        }
        while ((x, y, side) != (0, 0, 3));
        return new Polygon2(ring);

        bool IsFresh(int column, int row) =>
            column >= 0 && column < columns && row >= 0 && row < rows && openSides[column, row] == 0;
    }

    /// <summary>
    /// A random polygon of up to so many vertices on the whole numbers from 0 to size. It is grown by pulling an edge out
    /// to a new point, so it is convoluted, and on a small grid many of its vertices are in line.
    /// </summary>
    public static Polygon2 RandomGrid(Random random, int vertices, int size)
    {
        List<Point2> ring;
        do
            ring = [Next(), Next(), Next()];
        while (Turn(ring[0], ring[1], ring[2]) == 0);

        for (int tries = 0; ring.Count < vertices && tries < 40 * vertices; tries++)
        {
            int at = random.Next(ring.Count) + 1;
            ring.Insert(at, Next());
            if (!IsClear(ring, at - 1) || !IsClear(ring, at))
                ring.RemoveAt(at);
        }

        if (ring.Select((p, i) => Cross(ring[0], p, ring[(i + 1) % ring.Count])).Sum() < 0)
            ring.Reverse();
        return new Polygon2(ring);

        Point2 Next() => new(random.Next(size + 1), random.Next(size + 1));
    }

    /// <summary>The polygon with every point moved.</summary>
    public static Polygon2 Moved(this Polygon2 polygon, Func<Point2, Point2> move) =>
        WithRings(polygon, ring => ring.Select(move));

    /// <summary>The polygon with its rings running the other way.</summary>
    public static Polygon2 Reversed(this Polygon2 polygon) => WithRings(polygon, Enumerable.Reverse);

    /// <summary>The polygon reflected in the x axis, its rings keeping their direction.</summary>
    public static Polygon2 Mirrored(this Polygon2 polygon) => polygon.Moved(p => new Point2(p.X, 0 - p.Y)).Reversed();

    /// <summary>The same shape as someone else might write it: from any vertex, either way round, some vertices twice.</summary>
    public static Polygon2 Rewritten(this Polygon2 polygon, Random random) => WithRings(polygon, ring =>
    {
        int start = random.Next(ring.Length);
        Point2[] turned =
            [.. ring[start..].Concat(ring[..start]).SelectMany(p => Enumerable.Repeat(p, random.Next(8) == 0 ? 2 : 1))];
        return random.Next(2) == 0 ? turned : Enumerable.Reverse(turned);
    });

    /// <summary>
    /// Random viewpoints: vertices, midpoints that are on their edge, and points of the polygon on the half grid.
    /// </summary>
    public static IEnumerable<Point2> Viewpoints(Random random, Polygon2 polygon, int count)
    {
        List<Segment2> edges = Oracle.Edges(polygon);
        Box2 box = polygon.Bounds;
        while (count > 0)
        {
            var (a, b) = edges[random.Next(edges.Count)];
            Point2 point = random.Next(6) switch
            {
                0 => a,
                1 => new Point2((a.X + b.X) / 2, (a.Y + b.Y) / 2),
                _ => new Point2(OnHalfGrid(box.Min.X, box.Width), OnHalfGrid(box.Min.Y, box.Height)),
            };
            if (Oracle.Covers(polygon, point))
            {
                count--;
                yield return point;
            }
        }

        double OnHalfGrid(double least, double extent) => Math.Round(2 * (least + (random.NextDouble() * extent))) / 2;
    }

    private static Polygon2 WithRings(Polygon2 polygon, Func<Point2[], IEnumerable<Point2>> change)
    {
        List<Point2[]> rings = Oracle.RingsOf(polygon);
        return new Polygon2(change(rings[0]), rings.Skip(1).Select(change));
    }

    // Corridors and the walls between them are each 2 wide. Every arm turns in the same steps, so none meets another.
    private static Polygon2 Arms(int arms, int turns, int stepsPerTurn, bool clockwise)
    {
        int stepsPerArm = Math.Max(stepsPerTurn, 4) / arms, steps = turns * arms * stepsPerArm;
        List<Point2> ring = [];
        for (int arm = 0; arm < arms; arm++)
        {
            for (int step = 0; step <= steps; step++)
                ring.Add(At(arm, step, 4));
            for (int step = steps; step >= stepsPerArm; step--)
                ring.Add(At(arm, step, 2));
        }

        return clockwise ? new Polygon2(ring).Mirrored() : new Polygon2(ring);

        Point2 At(int arm, int step, double radius) => Polar(
            radius + (4.0 * step / stepsPerArm),
            2 * Math.PI * (((arm * stepsPerArm) + step) % (arms * stepsPerArm)) / (arms * stepsPerArm));
    }

    private static Point2 Polar(double radius, double angle) => new(radius * Math.Cos(angle), radius * Math.Sin(angle));

    // Whether an edge meets the others only at the ends that it shares with its neighbours. Small whole numbers are exact.
    private static bool IsClear(List<Point2> ring, int edge)
    {
        int n = ring.Count;
        Point2 a = ring[edge], b = ring[(edge + 1) % n];
        if (IsOn(a, b, ring[(edge + 2) % n]) || IsOn(a, b, ring[(edge + n - 1) % n]))
            return false;

        for (int other = edge + 1; other < edge + n; other++)
        {
            Point2 c = ring[other % n], d = ring[(other + 1) % n];
            if ((other != edge + 1 && (IsOn(c, d, b) || IsOn(a, b, c))) || (other != edge + n - 1 && IsOn(c, d, a)) ||
                (Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsOn(Point2 a, Point2 b, Point2 p) =>
        Turn(a, b, p) == 0 && ((a.X - p.X) * (b.X - p.X)) + ((a.Y - p.Y) * (b.Y - p.Y)) <= 0;

    private static int Turn(Point2 a, Point2 b, Point2 c) => Math.Sign(Cross(a, b, c));

    private static double Cross(Point2 a, Point2 b, Point2 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
