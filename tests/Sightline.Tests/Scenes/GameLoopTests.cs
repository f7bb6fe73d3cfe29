using System.Numerics;

namespace Sightline.Tests.Scenes;

public class GameLoopTests
{
    [Fact]
    public void PerFrameCallsAllocateNothingOnceWarm()
    {
        var (region, route, parts, fan) = (new VisibleRegion(), new Route(), new List<WallPart>(), new Vector2[2000]);
        foreach (var item in GridCase.Many(20))
        {
            Point2[] points = [.. Enumerable.Range(0, 12).Select(_ => item.Any())];
            DoorState doors = item.Scene.CreateDoorState();
            string door = item.Spec.Walls.Find(wall => wall.Kind == WallKind.Door).Id;
            void Frames()
            {
                for (int i = 1; i < points.Length; i++)
                {
                    Point2 guard = item.Scene.NearestFree(points[i - 1]), player = points[i];
                    if (door is not null)
                        doors.Set(door, i % 2 == 0);
                    item.Scene.TryView(
                        guard, region, i % 3 == 0 ? default : new ViewLimits { Range = 3, Heading = i, FieldOfView = 4 }, doors);
                    item.Scene.TrySees(guard, player, out _, doors);
                    item.Scene.TryCastRay(guard, player, out _, doors);
                    item.Scene.TryShortestPath(guard, player, route, doors);
                    _ = region.Contains(player) | region.Touches(player, 0.5) | region.Touches(new Segment2(player, points[0]));
                    _ = region.Touches(points.AsSpan(0, 3)) | region.TryWriteFan(fan, out _);
                    region.GetSeenWalls(parts);
                }
            }

            // A region swaps two buffers, and both must have grown.
            Frames();
            Assert.Equal(0, Expect.BytesOnceWarm(Frames));
        }
    }

    [Fact]
    public void TilesGiveTheSceneThatABoxForEachSolidTileGives()
    {
        for (int seed = 0; seed < 100 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            bool[] isFree = [.. Enumerable.Range(0, 7 * 5).Select(_ => random.Next(3) > 0)];
            Scene tiles = new SceneBuilder().AddTiles(7, 5, (x, y) => isFree[(7 * y) + x], 2, new Point2(-4, 0)).Build();
            var solids = Enumerable.Range(0, isFree.Length).Where(cell => !isFree[cell])
                .Select(cell => SceneSpec.Box((cell % 7 * 2) - 4, cell / 7 * 2, (cell % 7 * 2) - 2, (cell / 7 * 2) + 2));
            Scene boxes = new SceneSpec([SceneSpec.Box(-4, 0, 10, 10)], [.. solids], []).Build();
            for (int i = 0; i < 20; i++)
            {
                Point2 a = new(random.Next(-4, 11), random.Next(11)), b = new(random.Next(-4, 11), random.Next(11));
                Assert.Equal(boxes.IsFree(a), tiles.IsFree(a));
                if (!tiles.IsFree(a) || !tiles.IsFree(b))
                    continue;

                Expect.Close(boxes.View(a).Area, tiles.View(a).Area, $"seed {seed}");
                Assert.Equal(boxes.Sees(a, b), tiles.Sees(a, b));
                Assert.Equal(boxes.ShortestPath(a, b).Length, tiles.ShortestPath(a, b).Length, 9);
            }
        }
    }

    [Fact]
    public void VectorsConvertBothWays()
    {
        Point2 point = new Vector2(0.1f, -2);
        Assert.Equal(new Point2(0.1f, -2), point);
        Assert.Equal(new Vector2(0.1f, -2), (Vector2)new Point2(0.1, -2));
    }
}
