namespace Sightline.Tests.Scenes;

/// <summary>Where crossings are rounded and points are all but in line, the queries must still agree with each other.</summary>
public class RoundedSceneTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(4e6)]
    public void QueriesAgreeOnGridsThatHaveBeenTurned(double offset)
    {
        foreach (var item in GridCase.Many(100))
        {
            var (sin, cos) = Math.SinCos(item.Random.NextDouble() * Math.Tau);
            Point2 Turn(Point2 p) => new(offset + (p.X * cos) - (p.Y * sin), offset + (p.X * sin) + (p.Y * cos));

            // Without windows and one-way walls, sight lines are also ways to walk.
            var spec =
                item.Spec with { Walls = [.. item.Spec.Walls.Where(wall => wall.Kind is WallKind.Solid or WallKind.Door)] };
            Scene scene = spec.Map(Turn).Build();
            Point2[] points = [.. Enumerable.Range(0, 8).Select(_ => scene.NearestFree(Turn(item.Any())))];
            AssertPathsMatchTheGraph(scene, points, item.ToString());
            foreach (var (a, b) in points.Zip(points.Skip(1)).Where(pair => pair.First != pair.Second))
            {
                string context = $"{a} to {b}, {item}";
                bool sees = scene.Sees(a, b);
                Assert.True(sees == scene.Sees(b, a), context);
                Assert.True(!sees || scene.ShortestPath(a, b).Length < a.DistanceTo(b) + 1e-7, context);
                Assert.True(sees || scene.CastRay(a, b) is { } hit && hit.Distance < a.DistanceTo(b) + 1e-7, context);
            }
        }
    }

    [Fact]
    public void ALineAlongAWallIsClearWhereAWindowHasBentThatWall()
    {
        for (int slope = 3; slope < 40; slope++)
        {
            Scene scene = new SceneBuilder()
                .AddObstacle(new Polygon2(Wkt.Points("0 0, 6 6, 6 0")))
                .AddWall(new Wall(new(0, 4), new(slope, 1)) { Kind = WallKind.Window })
                .Build();
            foreach (var (a, b) in new[] { (-1, 7), (0, 5), (1, 5), (1, 6), (1, 2), (7, 1) })
            {
                Assert.True(
                    scene.Sees(new(a, a), new(b, b)) && scene.Sees(new(b, b), new(a, a)), $"{a} to {b} with slope {slope}");
            }
        }
    }

    [Fact]
    public void AWallThatCrossesTwoAllButEqualWallsMakesFewVertices()
    {
        Scene scene = SceneSpec.FromWkt(
            "MULTILINESTRING ((0.12079954996821751 -5.6555642926879965, 1.5648905106322712 -7.0392554783679415), " +
            "(2.2567361034722437 -6.317209998035914, 0.81264514280819 -4.93351881235597), " +
            "(-0.6314458178558635 -3.5498276266760254, 0.8428450303002442 -6.347409885527969, 0.12079954996821751 -5.6555642926879965))")
                .Build();
        Assert.InRange(scene.Mesh.Triangles.VertexCount, 9, 14);
    }

    [CorpusFact]
    public void PathsMatchTheGraphAndSightLinesMatchViewsOnEveryMap()
    {
        foreach (string name in Corpus.MapNames())
        {
            Polygon2 map = Corpus.Map(name);
            Scene scene = new SceneBuilder().AddFloor(map).Build();
            Point2[] Points(string kind, int count) => [.. Corpus.Views(name, kind).Take(count).Select(view => view.Viewpoint)];
            if (map.VertexCount < 10_000)
                AssertPathsMatchTheGraph(scene, [.. Points("", 8), .. Points(".vertex", 4), .. Points(".edge", 4)], name);

            Point2[] inside = Points("", 200);
            foreach (Point2 eye in inside)
            {
                var region = scene.View(eye);
                Assert.DoesNotContain(inside, point => region.Contains(point) != scene.Sees(eye, point));
            }
        }
    }

    private static void AssertPathsMatchTheGraph(Scene scene, Point2[] ends, string context)
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        var corners = VisibilityGraph.OfVertices(scene, cancellationToken: stop).Nodes.Select(node => node.Point).Distinct();
        var graph = VisibilityGraph.OfPoints(scene, ends.Concat(corners), cancellationToken: stop);
        for (int from = 0; from < ends.Length; from += 3)
        {
            double[] lengths = Dijkstra(graph, from);
            for (int to = 0; to < ends.Length; to++)
            {
                double expected = lengths.Where((_, node) => graph.Nodes[node].Source == to).Min();
                double actual = scene.ShortestPath(ends[from], ends[to]).Length;
                Assert.True(expected == actual || Math.Abs(expected - actual) < 1e-8,
                    $"{ends[from]} to {ends[to]} is {expected}, not {actual}: {context}");
            }
        }
    }

    private static double[] Dijkstra(VisibilityGraph graph, int source)
    {
        double[] lengths = [.. graph.Nodes.Select(_ => double.PositiveInfinity)];
        var queue = new PriorityQueue<int, double>(
            Enumerable.Range(0, lengths.Length).Where(node => graph.Nodes[node].Source == source).Select(node => (node, 0.0)));
        while (queue.TryDequeue(out int node, out double length))
        {
            if (length >= lengths[node])
                continue;
            lengths[node] = length;
            foreach (int other in graph.SeenFrom(node))
                queue.Enqueue(other, length + graph.Nodes[node].Point.DistanceTo(graph.Nodes[other].Point));
        }

        return lengths;
    }
}
