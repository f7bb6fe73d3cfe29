namespace Sightline.Tool.Tests.Placement;

/// <summary>Plans beside trying every subset of the candidates, on small grids with thin walls and obstacles.</summary>
public class EverySubsetTests
{
    [Fact]
    public void GivenCandidatesGiveTheBestSubsetForAllAShareOrACount()
    {
        for (int seed = 0; seed < 9 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Scene scene = SceneSpec.OnGrid(random, 6, octilinear: seed % 2 == 0).Build();
            ViewLimits Limits() =>
                seed % 3 == 0 ? new() { Heading = random.Next(8) * Math.PI / 4, FieldOfView = 4, Range = 4 } : default;
            Viewer[] viewers = [.. Enumerable.Range(0, 40).Select(_ => new Point2(random.Next(13) / 2.0, random.Next(13) / 2.0))
                .Where(scene.IsFree).Take(8).Select(at => new Viewer(at, Limits()))];
            Viewer[] kept = viewers[..(seed % 2)], free = viewers[(seed % 2)..];
            (int Count, double Share)[] subsets = Subsets(scene, kept, free);
            double all = subsets[^1].Share;
            int FewestFor(double share) => subsets.Where(subset => subset.Share >= share - 1e-10).Min(subset => subset.Count);
            var options = new PlacementOptions
            {
                Candidates = [.. free.Select(viewer =>
                    new GuardCandidate(viewer.Position, viewer.Limits.Heading, viewer.Limits.FieldOfView, viewer.Limits.Range))],
                Keep = kept,
            };

            GuardPlan whole = scene.PlaceGuards(options), part = scene.PlaceGuards(options with { Share = 0.9 * all });
            GuardPlan two = scene.PlaceGuards(options with { Count = 2 });

            Assert.Equal((seed, FewestFor(all), true), (seed, whole.Guards.Count, whole.IsFewest));
            Assert.Equal(all, whole.Coverage.SeenShare, 1e-10);
            Assert.Equal(1 - all, (whole.OutOfReach?.Area ?? 0) / whole.Coverage.FloorArea, 1e-10);
            Assert.Equal((seed, FewestFor(0.9 * all), true), (seed, part.Guards.Count, part.IsFewest));
            Assert.InRange(part.Coverage.SeenShare, (0.9 * all) - 1e-10, 1);
            Assert.Equal(subsets.Where(subset => subset.Count <= 2).Max(subset => subset.Share), two.Coverage.SeenShare, 1e-9);
            Assert.Equal((seed, FewestFor(two.Coverage.SeenShare)), (seed, two.Guards.Count));
        }
    }

    [Fact]
    public void VertexAndEdgeGuardsAreTheFewest()
    {
        for (int seed = 0; seed < 10 * Effort.Factor; seed++)
        {
            Polygon2 room = Shapes.RandomGrid(new Random(seed), 16, 12);
            Scene scene = new SceneBuilder().AddFloor(room).Build();
            Viewer[] vertices = [.. room.Outer.ToArray().Select(vertex => new Viewer(vertex))];
            Viewer[] edges = [.. scene.Walls.Select((_, wall) => new Viewer(scene.ViewFromWall(wall)))];
            foreach ((GuardSites on, Viewer[] all) in new[] { (GuardSites.Vertices, vertices), (GuardSites.Edges, edges) })
            {
                GuardPlan plan = scene.PlaceGuards(new PlacementOptions { On = on });

                Assert.True(plan.IsFewest &&
                    scene.Cover(on == GuardSites.Edges ? [.. plan.Edges.Select(edge => all[edge])] : plan.Guards).IsComplete);
                Assert.DoesNotContain(Choose(all, plan.Guards.Count - 1), fewer => scene.Cover(fewer).IsComplete);
            }
        }
    }

    [Theory]
    [InlineData(GuardSites.Anywhere)]
    [InlineData(GuardSites.Walls)]
    public void FreeGuardsAreNoMoreThanTheFewestOnAFineGrid(GuardSites on)
    {
        for (int seed = 0; seed < 12 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Polygon2 room = seed % 2 == 0 ? Shapes.RandomGrid(random, 24, 10) : HoleShapes.ConvexHoles(random, 10, 6);
            Scene scene = new SceneBuilder().AddFloor(room).Build();
            IEnumerable<Point2> places = on == GuardSites.Anywhere
                ? from x in Enumerable.Range(0, 41) from y in Enumerable.Range(0, 41) select new Point2(x / 4.0, y / 4.0)
                : from edge in Oracle.Edges(room)
                  from step in Enumerable.Range(0, 16)
                  select new Point2(edge.Start.X + ((edge.End.X - edge.Start.X) * step / 16),
                      edge.Start.Y + ((edge.End.Y - edge.Start.Y) * step / 16));
            GuardCandidate[] grid = [.. places.Where(scene.IsFree).Select(at => new GuardCandidate(at))];

            // A candidate where two rings touch would see both sides, which a free guard may not.
            if (VisibilityGraph.OfVertices(scene).Nodes.GroupBy(node => node.Source).Any(wedges => wedges.Count() > 1))
                continue;

            GuardPlan plan = scene.PlaceGuards(new PlacementOptions { On = on });
            GuardPlan onGrid = scene.PlaceGuards(new PlacementOptions { Candidates = grid });

            Assert.InRange(scene.Cover(plan.Guards).SeenShare, 1 - 1e-9, 1);
            Assert.True(plan.IsFewest && plan.Guards.Count <= onGrid.Guards.Count, $"seed {seed}");
        }
    }

    private static (int Count, double Share)[] Subsets(Scene scene, Viewer[] kept, Viewer[] free) =>
    [
        .. from count in Enumerable.Range(0, free.Length + 1)
           from subset in Choose(free, count)
           select (count, scene.Cover([.. kept, .. subset], new CoverageOptions { Depth = 1, MaxThreads = 1 }).SeenShare),
    ];

    private static IEnumerable<Viewer[]> Choose(Viewer[] all, int count) => count == 0 ? [[]]
        : Enumerable.Range(0, all.Length)
            .SelectMany(last => Choose(all[..last], count - 1).Select(rest => (Viewer[])[.. rest, all[last]]));
}
