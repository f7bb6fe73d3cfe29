using System.Globalization;
using Sightline.Analysis;

namespace Sightline.Tests.Analysis;

public class WalkableAreaTests
{
    private static readonly WalkableArea Room = new(new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 6)).Build());

    [Theory]
    [InlineData("0.04")]
    [InlineData("0.1")]
    [InlineData("0.35")]
    [InlineData("0.0000123")]
    [InlineData("304.8")]
    [InlineData("5000")]
    public void MultiplesAreAsOneWouldWriteThem(string step)
    {
        var axis = new GridAxis(double.Parse(step, CultureInfo.InvariantCulture));
        foreach (long index in Enumerable.Range(-300, 600).Concat(Enumerable.Range(123_456_700, 300)))
        {
            string written = (index * decimal.Parse(step, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture);
            Assert.Equal(double.Parse(written, CultureInfo.InvariantCulture), axis[index]);
        }
    }

    [Fact]
    public void AWallAtAWrittenMultipleTakesItsCells()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 0.5, 0.2)).AddWall(new(0.3, 0), new(0.3, 0.2)).Build();
        Assert.Equal([new(0.1, 0.1), new(0.2, 0.1), new(0.4, 0.1)], new WalkableArea(scene).Cells(0.1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CellsAreTheFreeMultiplesOnNoWall(bool hasFloor)
    {
        for (int seed = 0; seed < 25 * Effort.Factor; seed++)
        {
            var spec = SceneSpec.OnGrid(new Random(seed), 6, seed % 2 == 0);
            spec = hasFloor ? spec : spec with { Floors = [] };
            var walls = spec.Segments.Where(wall => wall.Start != wall.End).ToList();
            var expected =
                from y in Enumerable.Range(-2, 21)
                from x in Enumerable.Range(2, 25)
                let cell = new Point2(x / 4.0, y / 4.0)
                where !walls.Any(wall => ((RationalPoint)cell).IsOn(wall.Start, wall.End)) && spec.IsFree(cell)
                select cell;
            Assert.Equal(expected, new WalkableArea(spec.Build(), bounds: new Box2(new(0.5, -0.5), new(6.5, 4.5))).Cells(0.25));
        }
    }

    [Theory]
    [InlineData(WallKind.Solid, false, 3)]
    [InlineData(WallKind.Window, false, 3)]
    [InlineData(WallKind.OneWay, false, 3)]
    [InlineData(WallKind.Door, false, 3)]
    [InlineData(WallKind.Door, true, 7)]
    public void OnlyAnOpenDoorLeadsToTheNextRoom(WallKind kind, bool isOpen, int count)
    {
        Scene scene = LooseWalls("0 0, 8 0, 8 2, 0 2, 0 0").AddWall(new Wall(new(4, 0), new(4, 2)) { Kind = kind }).Build();
        DoorState doors = scene.CreateDoorState();
        doors.SetAll(isOpen);
        var area = new WalkableArea(scene, new Point2(1, 1), doors);
        doors.SetAll(!isOpen);
        Assert.Equal(Enumerable.Range(1, count).Select(x => new Point2(x, 1)), area.Cells(1));
        Assert.True(area.IsEnclosed);
    }

    [Fact]
    public void AGapNarrowerThanTheGridLetsTheAreaOut()
    {
        var area = new WalkableArea(LooseWalls("0 0, 4 0, 4 2, 2 2, 2 4, 0 4, 0 0.001").Build(), new Point2(1, 1));
        Assert.False(area.IsEnclosed);
        Assert.Contains(new Point2(3, 3), area.Cells(1));
    }

    [Theory]
    [InlineData(4, "between two spaces")]
    [InlineData(9, "off the floor")]
    public void ABadInsidePointIsNamed(double x, string cause)
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 8, 2)).AddWall(new(4, 0), new(4, 2)).Build();
        Assert.Contains(
            cause, Assert.Throws<GeometryException>(() => new WalkableArea(scene, new Point2(x, 1))).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void AThinSlantedCorridorDoesNotCostItsWholeBox()
    {
        Scene scene = new SceneBuilder().AddFloor(new Polygon2(Wkt.Points("0 0, 2 0, 30002 30000, 30000 30000"))).Build();
        Assert.Equal(29_999, new WalkableArea(scene).Cells(1).Count());
    }

    [Fact]
    public void TheEstimateCountsOnlyWhatIsInTheBounds()
    {
        Scene scene = new SceneBuilder().AddObstacle(SceneSpec.Box(0, 0, 4, 4)).Build();
        Expect.Close(1200, new WalkableArea(scene, bounds: new Box2(new(2, 2), new(6, 6))).EstimateCells(0.1));
        Expect.Close(6000, Room.EstimateCells(0.1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(50_000)]
    public void TheSuggestedStepFitsWithLittleToSpare(int cells) =>
        Assert.InRange(Room.Cells(Room.StepFor(cells)).Count(), cells / 2, cells);

    [Theory]
    [InlineData(0, "greater than 0")]
    [InlineData(double.NaN, "greater than 0")]
    [InlineData(1e-6, "a step of 0.00025 would do")]
    [InlineData(1e-300, "a step of 0.00025 would do")]
    public void ABadStepIsRefusedAtOnce(double step, string advice) =>
        Assert.Contains(advice, Assert.Throws<ArgumentException>(() => Room.Cells(step)).Message, StringComparison.Ordinal);

    private static SceneBuilder LooseWalls(string line)
    {
        Point2[] points = Wkt.Points(line);
        return points.Zip(points.Skip(1))
            .Aggregate(new SceneBuilder(), (builder, wall) => builder.AddWall(wall.First, wall.Second));
    }
}
