using Sightline.IO.Maps;

namespace Sightline.Tool.Tests.Reading;

public class ContactSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.15)]
    public void ItFindsWhatTryingEveryVertexAndEdgeDoes(double width)
    {
        for (int seed = 0; seed < 10 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            List<WeldedRun> runs =
                [.. Enumerable.Range(0, 80).Select(owner => new WeldedRun(Walk(random), random.Next(2) == 0, owner))];
            List<VertexContact> found = [];
            Assert.True(new ContactSearch(runs, Welding.RoundingShare, width, found).Run(default));

            var all = from one in runs
                      from vertex in one.Points
                      from other in runs
                      where width == 0 || one.Owner != other.Owner
                      from edge in Enumerable.Range(0, other.EdgeCount)
                      let line = other.Edge(edge)
                      where line.Start != line.End && vertex != line.Start && vertex != line.End
                      where line.Nearest(vertex).DistanceTo(vertex) <= Math.Max(width, 1e-12)
                      select (one.Owner, vertex.X, vertex.Y, other.Owner, edge);
            Assert.NotEmpty(found);
            Assert.Equal(all.Order(), found.Select(it => (it.VertexRun, it.Vertex.X, it.Vertex.Y, it.Run, it.Edge)).Order());
        }
    }

    // Tenths are not doubles, so what meets as written misses by a rounding.
    private static Point2[] Walk(Random random)
    {
        (int x, int y) = (random.Next(100, 160), random.Next(100, 160));
        return [.. Enumerable.Range(0, random.Next(1, 20))
            .Select(_ => new Point2((x += random.Next(-4, 5)) / 10.0, (y += random.Next(-4, 5)) / 10.0))];
    }
}
