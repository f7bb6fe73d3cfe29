using System.Globalization;

namespace Sightline.Testing;

/// <summary>depthmapX's analysis of a gallery, from the corpus.</summary>
public sealed class DepthmapGallery
{
    public const double Step = 0.04;

    // The two files have the same cells in the same order.
    private readonly string[][] lines = [.. File.ReadLines(Corpus.PathOf("vga/gallery_vga_0.04.csv"))
        .Zip(File.ReadLines(Corpus.PathOf("vga/gallery_depths_0.04.csv")), (one, other) => $"{one},{other}".Split(','))];

    /// <summary>The cell from which step depths are taken.</summary>
    public static Point2 Origin => new(3.04, 4.88);

    public static Point2 Inside => new(1.32, 7.24);

    public SceneSpec Plan { get; } = SceneSpec.FromWkt(File.ReadAllText(Corpus.PathOf("vga/gallery_walls.wkt")));

    public Point2[] Cells => [.. Column("x").Zip(Column("y"), (x, y) => new Point2(x, y))];

    /// <summary>Pearson's correlation of a column with a value for each cell.</summary>
    public double Correlation(string column, double[] values)
    {
        double[] theirs = Centred(Column(column)), ours = Centred(values);
        return theirs.Zip(ours, (a, b) => a * b).Sum() / Math.Sqrt(theirs.Sum(a => a * a) * ours.Sum(b => b * b));

        static double[] Centred(double[] all)
        {
            double mean = all.Average();
            return Array.ConvertAll(all, value => value - mean);
        }
    }

    public double[] Column(string name) =>
        [.. lines.Skip(1).Select(line => double.Parse(line[Array.IndexOf(lines[0], name)], CultureInfo.InvariantCulture))];
}
