using System.Numerics;

namespace Sightline.Samples;

/// <summary>A lamp's light as the vertex and index buffers that an engine draws.</summary>
internal static class Light
{
    private const double Tolerance = 0.001;

    public static void Run()
    {
        Scene scene = new SceneBuilder().AddWall(new(2, -9), new(2, 9)).Build();
        VisibleRegion lit = scene.View(Vector2.Zero, new ViewLimits { Range = 4 });

        // The buffer grows only on a frame that needs more than any before it.
        Vector2[] vertices = new Vector2[16];
        int size;
        while (!lit.TryWriteFan(vertices, out size, Tolerance))
            vertices = new Vector2[2 * size];

        List<int> indices = [];
        for (int i = 1; i < size - 1; i++)
            indices.AddRange([0, i, i + 1]);

        double circleLessSegment = (16 * Math.PI) - ((16 * Math.PI / 3) - (2 * Math.Sqrt(12)));
        Report.Check("Light: the lit area", lit.Area, circleLessSegment);
        Report.Check("Light: the mesh's area", AreaOf(vertices, indices), circleLessSegment, Tolerance * lit.Perimeter);
        Report.Check("Light: the length of wall that is lit", lit.GetSeenWalls().Sum(part => part.Length), 2 * Math.Sqrt(12));
    }

    private static double AreaOf(Vector2[] vertices, List<int> indices) => indices.Chunk(3).Sum(corners =>
    {
        Vector2 a = vertices[corners[1]] - vertices[corners[0]], b = vertices[corners[2]] - vertices[corners[0]];
        return ((a.X * b.Y) - (a.Y * b.X)) / 2.0;
    });
}
