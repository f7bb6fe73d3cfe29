namespace Sightline.Tests.Geometry;

public class ValidationTests
{
    private const string Room = "0 0, 9 0, 9 9, 0 9";

    [Theory]
    [InlineData("0 0, 0 0, 4 0, 9 0, 9 9, 9 9, 0 9")]
    [InlineData(Room + "; 4 0, 5 2, 3 2; 4 2, 5 4, 3 4; 5 4, 7 4, 6 6")]
    [InlineData("0 0, 9 0, 9 9, 0 9, 0 5, 3 5, 3 7, 6 7, 6 3, 3 3, 3 5, 0 5")]
    [InlineData("0 0, 4 0, 4 4, 4 0, 9 0, 9 9, 0 9")]
    [InlineData(Room + "; 0 2, 2 2, 2 4, 0 4; 2 3, 4 3, 4 5, 2 5")]
    public void AcceptsTouchesAndCutLines(string rings) => Assert.Null(Record.Exception(Parse(rings).Validate));

    [Theory]
    [InlineData("0 0, 4 4, 4 0, 0 4", "at (2, 2), where edge 0 of the outer ring meets edge 2 of the outer ring")]
    [InlineData("0 0, 2 2, 5 5, 5 0, 2 2, 0 4", "at (2, 2), where edge 0 of the outer ring meets edge 3 of the outer ring")]
    [InlineData("0 0, 2 2, 4 2, 7 5, 7 0, 4 2, 2 2, 0 4", "crosses itself at (2, 2)")]
    [InlineData(Room + "; 7 2, 11 2, 7 4", "at (9, 2), where edge 1 of the outer ring meets edge 0 of hole 0")]
    [InlineData(Room + "; 7 3, 9 2, 11 3, 9 4", "crosses itself at (9, 2)")]
    [InlineData(Room + "; 1 1, 3 1, 3 2, 9 2, 11 2, 9 2, 3 2, 3 3", "crosses itself at (9, 2)")]
    [InlineData(Room + "; 11 1, 13 1, 12 3", "hole 0 is outside the outer ring at (11, 1)")]
    [InlineData(Room + "; 2 9, 4 9, 3 11", "hole 0 is outside the outer ring at (2, 9)")]
    [InlineData(Room + "; 3 2, 5 2, 4 3; 1 1, 8 1, 4 8", "hole 0 is inside hole 1 at (3, 2)")]
    [InlineData(Room + "; 1 1, 8 1, 4 8; 1 1, 8 1, 4 8", "hole 1 is inside hole 0 at (1, 1)")]
    [InlineData(Room + "; 1 1, 2 2, 3 3", "no area inside hole 0")]
    [InlineData(Room + "; " + Room, "The holes fill the outer ring")]
    [InlineData("0 0, 5 0, 3 0, 9 0, 9 9", "Three edges run along one stretch from (3, 0)")]
    [InlineData("0 0, 9 0, 9 9, 12 12, 9 9, 0 9", "spike or passage of no width at (9, 9)")]
    public void NamesTheFaultAndItsPlace(string rings, string message)
    {
        var error = Assert.Throws<GeometryException>(Parse(rings).Validate);
        Assert.Contains(message, error.Message);
        Assert.Contains(error.Location.ToString(), error.Message);
    }

    [Fact]
    public void AgreesWithBruteForceOnSmallGrids()
    {
        var random = new Random(1);
        int valid = 0;
        for (int walk = 0; walk < 150; walk++)
        {
            // Changing a valid polygon a little at a time reaches the tangled ones that chance alone would not.
            int size = random.Next(3, 7);
            List<List<Point2>> rings = [[new(0, 0), new(size, 0), new(size, size), new(0, size)]];
            for (int step = 0; step < 80; step++)
            {
                var changed = Change(rings, random, size);
                if (changed.Any(ring => ring.Count < 4 && ring[0] == ring[^1]))
                    continue;
                var polygon = new Polygon2(changed[0], changed.Skip(1));
                bool expected = ValidityOracle.IsValid(polygon);
                var error = Record.Exception(polygon.Validate);
                Assert.True(expected ? error is null : error is GeometryException, $"{Wkt.Write(polygon)}: {error}");
                (rings, valid) = expected ? (changed, valid + 1) : (rings, valid);
            }
        }

        Assert.True(valid > 1000);
    }

    [CorpusFact]
    public void AcceptsEveryCorpusMap() => Assert.All(Corpus.MapNames(), name => Corpus.Map(name).Validate());

    private static Polygon2 Parse(string rings) =>
        new(Wkt.Points(rings.Split(';')[0]), rings.Split(';').Skip(1).Select(Wkt.Points));

    private static List<List<Point2>> Change(List<List<Point2>> rings, Random random, int size)
    {
        Point2 Any() => new(random.Next(size + 1), random.Next(size + 1));
        List<List<Point2>> changed = [.. rings.Select(ring => ring.ToList())];
        var ring = changed[random.Next(changed.Count)];
        int at = random.Next(ring.Count);
        switch (random.Next(6))
        {
            case 0: changed.Add([Any(), Any(), Any()]); break;
            case 1: ring[at] = Any(); break;
            case 2: ring.Insert(at, Any()); break;
            case 3: ring.InsertRange(at, [ring[at], Any()]); break;
            case 4: ring.InsertRange(at, [ring[at], Any(), Any()]); break;
            default: ring.Reverse(0, random.Next(2) == 0 ? at : ring.Count); break;
        }

        return changed;
    }
}
