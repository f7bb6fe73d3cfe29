using Sightline.Geometry;

namespace Sightline.Tests.Geometry;

public class TileGridTests
{
    [Fact]
    public void RandomGridsGiveValidFloorsThatHoldExactlyTheFreeCells()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            int columns = random.Next(1, 10), rows = random.Next(1, 10);
            double share = 0.4 + (0.5 * random.NextDouble());
            bool[] isFree = [.. Enumerable.Range(0, columns * rows).Select(_ => random.NextDouble() < share)];

            var floors = TileGrid.Floors(isFree, columns);
            var shapes = floors.Select(floor => Wkt.Read(Wkt.Write(floor))).ToList();
            Assert.All(shapes, shape => Assert.True(shape.IsValid, shape.AsText()));
            Assert.Equal(isFree.Count(free => free), floors.Sum(floor => floor.Area));

            int Owner(int cell) =>
                shapes.FindIndex(shape => shape.Contains(Wkt.Read($"POINT ({cell % columns}.5 {cell / columns}.5)")));
            int[] owners = [.. Enumerable.Range(0, isFree.Length).Select(Owner)];
            Assert.Equal(isFree, owners.Select(owner => owner >= 0));
            for (int cell = 0; cell < isFree.Length; cell++)
            {
                if (cell % columns > 0 && isFree[cell] && isFree[cell - 1])
                    Assert.Equal(owners[cell], owners[cell - 1]);
                if (cell >= columns && isFree[cell] && isFree[cell - columns])
                    Assert.Equal(owners[cell], owners[cell - columns]);
            }
        }
    }

    [Fact]
    public void RunsOfCellsAreOneEdge()
    {
        var floor = Assert.Single(TileGrid.Floors([true, true, true, true, true, true], 3, 0.5, new Point2(10, 20)));
        Assert.Equal(Wkt.Points("10 20, 11.5 20, 11.5 21, 10 21"), floor.Outer.ToArray());
    }

    [Fact]
    public void CellsThatTouchAtACornerAreTwoFloors() => Assert.Equal(2, TileGrid.Floors([true, false, false, true], 2).Count);

    [Fact]
    public void RaggedRowsAreRefused() =>
        Assert.Contains("whole rows", Assert.Throws<ArgumentException>(() => TileGrid.Floors([true, true, true], 2)).Message);
}
