namespace Sightline.Testing;

/// <summary>Valid polygons whose holes are hard on visibility algorithms.</summary>
public static class HoleShapes
{
    /// <summary>
    /// Two columns of bow ties, each with one wing in the waist of its neighbours, seen from the origin. The holes of a
    /// column all overlap in angle, and each reaches further round than those before it, so a part of every one is seen.
    /// </summary>
    public static Polygon2 InterlockingStars(int holes, int vertices)
    {
        int spikes = Math.Max(2, vertices / holes / 4);
        var stars = Enumerable.Range(0, holes).Select(hole => Enumerable.Range(0, 4 * spikes).Select(i =>
        {
            int wing = i < 2 * spikes ? 1 : -1, place = i % (2 * spikes);
            double slope = 0.85 * (((2.0 * place) / ((2 * spikes) - 1)) - 1), depth = (1 + (wing * slope)) / 2;
            double length = place % 2 == 0 ? 0.05 : 0.7 + (0.3 * (hole + depth) / holes);
            double x = (hole % 2) - 0.5 + (wing * length), y = hole + 1 + (wing * length * slope);

            // A projective map keeps stars star-shaped, and turns upright lines into rays from the origin.
            double weight = 1 - (y / (2 * (holes + 2)));
            return new Point2(x / weight, 1 / weight);
        }));
        return InRoom(new Box2(new Point2(-4, -1), new Point2(4, 3)), stars);
    }

    /// <summary>Convex holes on whole numbers. They may touch each other and the room.</summary>
    public static Polygon2 ConvexHoles(Random random, int size, int tries) => Grow(Square(size), tries, rings =>
    {
        if (rings.Count == 1 || random.Next(3) == 0)
            return [.. rings, Triangle(random, size)];
        int hole = random.Next(1, rings.Count);
        rings[hole].Insert(random.Next(rings[hole].Count), Near(random, rings[hole][0], (size / 3) + 1));
        return IsConvex(rings[hole]) ? rings : null;
    });

    /// <summary>Stars on whole numbers, whose long spikes are pushed into whatever gaps the others leave.</summary>
    public static Polygon2 StarHoles(Random random, int size, int holes, int tries)
    {
        var centres = new Dictionary<int, Point2>();
        return Grow(Square(size), tries, rings =>
        {
            if (rings.Count <= holes && (rings.Count == 1 || random.Next(4) == 0))
            {
                var triangle = Triangle(random, size);
                centres[rings.Count] = new Point2(triangle.Average(p => p.X), triangle.Average(p => p.Y));
                return [.. rings, triangle];
            }

            int hole = random.Next(1, rings.Count);
            Point2 centre = centres[hole], whole = new(Math.Round(centre.X), Math.Round(centre.Y));
            List<Point2> ring = [.. rings[hole], Near(random, whole, size / 2), Near(random, whole, (size / 16) + 1)];
            rings[hole] = [.. ring.OrderBy(p => Math.Atan2(p.Y - centre.Y, p.X - centre.X))];
            return Around(rings[hole]).All(edge => Turn(edge.A, edge.B, centre) > 1e-6) ? rings : null;
        });
    }

    /// <summary>Rings of any shape on whole numbers, with every kind of touch, and cut lines if they are wanted.</summary>
    public static Polygon2 Tangle(Random random, int size, int tries, bool cutLines) =>
        Grow(Square(size), tries, rings => Mutate(random, rings, size, cutLines));

    /// <summary>Makes one small change to some rings on a grid, which may well leave them invalid.</summary>
    public static List<List<Point2>> Mutate(Random random, List<List<Point2>> rings, int size, bool cutLines = true)
    {
        var ring = rings[random.Next(rings.Count)];
        int at = random.Next(ring.Count);
        Point2 Any() => random.Next(2) == 0 ? Near(random, ring[at], 2) : new(random.Next(size + 1), random.Next(size + 1));
        switch (random.Next(cutLines ? 10 : 8))
        {
            case 0: rings.Add(Triangle(random, size)); break;
            case 1: ring[at] = Any(); break;
            case 2: ring.Reverse(0, random.Next(2) == 0 ? at : ring.Count); break;
            case 8: ring.InsertRange(at, [ring[at], Any()]); break;
            case 9: ring.InsertRange(at, [ring[at], Any(), Any()]); break;
            default: ring.Insert(at, Any()); break;
        }

        return rings;
    }

    /// <summary>A polygon's outer ring as the only hole in a room that is a little larger.</summary>
    public static Polygon2 AsHole(Polygon2 polygon)
    {
        var (min, max) = polygon.Bounds;
        return InRoom(new Box2(new Point2(min.X - 2, min.Y - 2), new Point2(max.X + 2, max.Y + 2)), [polygon.Outer.ToArray()]);
    }

    public static Polygon2 InRoom(Box2 room, IEnumerable<IEnumerable<Point2>> holes) =>
        new([room.Min, new(room.Max.X, room.Min.Y), room.Max, new(room.Min.X, room.Max.Y)], holes);

    public static List<List<Point2>> Square(int size) => [[new(0, 0), new(size, 0), new(size, size), new(0, size)]];

    /// <summary>Null when a ring is too short to make a polygon.</summary>
    public static Polygon2 ToPolygon(List<List<Point2>> rings) =>
        rings.Any(ring => ring.Count < 4 && ring[0] == ring[^1]) ? null : new Polygon2(rings[0], rings.Skip(1));

    public static bool IsValid(Polygon2 polygon)
    {
        try
        {
            polygon.Validate();
            return true;
        }
        catch (GeometryException)
        {
            return false;
        }
    }

    // Keeps each change that leaves the polygon valid. The change is given a copy, and may refuse by returning null.
    private static Polygon2 Grow(List<List<Point2>> rings, int tries, Func<List<List<Point2>>, List<List<Point2>>> change)
    {
        for (int i = 0; i < tries; i++)
        {
            var changed = change([.. rings.Select(ring => ring.ToList())]);
            if (changed is not null && ToPolygon(changed) is { } polygon && IsValid(polygon))
                rings = changed;
        }

        return ToPolygon(rings);
    }

    private static List<Point2> Triangle(Random random, int size)
    {
        Point2 corner = new(random.Next(size + 1), random.Next(size + 1));
        return [corner, Near(random, corner, (size / 16) + 2), Near(random, corner, (size / 16) + 2)];
    }

    private static Point2 Near(Random random, Point2 point, int reach) =>
        new(point.X + random.Next(-reach, reach + 1), point.Y + random.Next(-reach, reach + 1));

    private static bool IsConvex(List<Point2> ring) =>
        Around(ring).SelectMany(edge => ring.Select(p => Math.Sign(Turn(edge.A, edge.B, p)))).Where(side => side != 0).Distinct()
            .Count() == 1;

    private static IEnumerable<(Point2 A, Point2 B)> Around(List<Point2> ring) =>
        ring.Select((p, i) => (p, ring[(i + 1) % ring.Count]));

    private static double Turn(Point2 a, Point2 b, Point2 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
