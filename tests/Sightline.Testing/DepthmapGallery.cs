using System.Globalization;

namespace Sightline.Testing;

/// <summary>depthmapX's analysis of a gallery, from the corpus.</summary>
public sealed class DepthmapGallery
{
    public const double Step = 0.04;

    private readonly string[][] lines = [.. File.ReadLines(Corpus.PathOf("vga/gallery_vga_0.04.csv")).Select(line => line.Split(','))];

    public static Point2 Inside => new(1.32, 7.24);

    public SceneSpec Plan { get; } = SceneSpec.FromWkt(File.ReadAllText(Corpus.PathOf("vga/gallery_walls.wkt")));

    public Point2[] Cells => [.. Column("x").Zip(Column("y"), (x, y) => new Point2(x, y))];

    public double[] Column(string name) =>
        [.. lines.Skip(1).Select(line => double.Parse(line[Array.IndexOf(lines[0], name)], CultureInfo.InvariantCulture))];
}
