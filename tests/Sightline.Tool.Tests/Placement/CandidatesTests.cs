using Sightline.Placement.Search;

namespace Sightline.Tool.Tests.Placement;

public class CandidatesTests
{
    // A pair that the pruning missed would make a lower bound too high.
    [Fact]
    public void TheSeersOfAPointAreAllWhoseViewsHoldIt()
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var placing = Placing.Any(random);
            Scene scene = placing.Of(SceneSpec.OnGrid(random, 8, octilinear: seed % 2 == 0)).Build();
            Point2[] points =
                [.. Enumerable.Range(0, 300).Select(_ => placing.Of(new Point2(random.Next(25) / 3.0, random.Next(25) / 3.0)))];
            ViewLimits Limits() =>
                new() { Heading = random.Next(7), FieldOfView = 1 + random.Next(6), Range = 5 * placing.Scale };
            Viewer[] viewers = [.. points.Where(scene.IsFree).Take(20)
                .Select((at, index) => new Viewer(at, index % 2 == 0 ? Limits() : default))];
            VisibleRegion[] views = [.. viewers.Select(viewer => scene.View(viewer.Position, viewer.Limits))];

            int[][] seers = new Candidates(new Gallery(scene, new PlacementOptions(), default), viewers).SeersOf(points);

            Assert.Equal(points.Select(point =>
                Enumerable.Range(0, views.Length).Where(at => views[at].Contains(point)).ToArray()), seers);
        }
    }
}
