using Sightline.Regions;

namespace Sightline.Analysis;

/// <summary>Sums what each viewer sees of the walls, by wall and by object.</summary>
internal static class SeenObjects
{
    public static List<WallPart> Walls(IReadOnlyList<WallPart>[] byViewer)
    {
        TouchedWalls walls = new();
        foreach (WallPart part in byViewer.SelectMany(parts => parts))
            walls.Add(part.Wall, part.Start, part.End);
        return walls.Join();
    }

    public static ObjectCover[] Of(Scene scene, IReadOnlyList<WallPart>[] byViewer)
    {
        (string? Id, int[] Walls)[] objects = [.. Objects(scene)];
        int[] objectOf = new int[scene.Walls.Count];
        List<int>[] viewers = Array.ConvertAll(objects, _ => new List<int>());
        for (int i = 0; i < objects.Length; i++)
            Array.ForEach(objects[i].Walls, wall => objectOf[wall] = i);
        for (int viewer = 0; viewer < byViewer.Length; viewer++)
        {
            foreach (int seen in byViewer[viewer].Select(part => objectOf[part.Wall]).Distinct())
                viewers[seen].Add(viewer);
        }

        ILookup<int, WallPart> parts = Walls(byViewer).ToLookup(part => objectOf[part.Wall]);
        return [.. objects.Select(
            (item, i) => new ObjectCover(item.Id, item.Walls, item.Walls.Sum(Length), [.. parts[i]], viewers[i]))];

        double Length(int wall) => scene.Walls[wall].Start.DistanceTo(scene.Walls[wall].End);
    }

    // Shapes with one id are one object. Without an id, a floor or an obstacle is one, and so is each thin wall.
    private static IEnumerable<(string? Id, int[] Walls)> Objects(Scene scene) => scene.Shapes
        .SelectMany(shape => Enumerable.Range(shape.FirstWall, shape.WallCount), (shape, wall) => (shape, wall))
        .GroupBy(item => KeyOf(item.shape, item.wall), item => item.wall)
        .Select(walls => (walls.Key.Id, walls.ToArray()));

    private static (string? Id, int Wall) KeyOf(in SceneShape shape, int wall) =>
        (shape.Id, shape.Id is not null ? -1 : shape.Kind == SceneShapeKind.Walls ? wall : shape.FirstWall);
}
