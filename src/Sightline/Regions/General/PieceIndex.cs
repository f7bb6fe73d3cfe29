namespace Sightline.Regions;

/// <summary>A packed tree of the boxes round a region's pieces.</summary>
internal sealed class PieceIndex
{
    private const int Branches = 8;

    private readonly Region2 region;
    private readonly int[] order;

    // The pieces' own boxes, in Z-order; then a box for every eight of those, and so on.
    private readonly List<Box2[]> levels = [];

    public PieceIndex(Region2 region)
    {
        this.region = region;
        ConvexCutter cutter = new();
        Box2[] boxes = Array.ConvertAll(region.Pieces, piece => BoxRound(cutter, piece.Load(region.Cells, cutter)));
        Box2 all = boxes.Length == 0 ? default : boxes.Aggregate((a, b) => a.Union(b));
        order = [.. Enumerable.Range(0, boxes.Length)];
        Array.Sort(Array.ConvertAll(boxes, box => ZOrder(box, all)), order);
        for (levels.Add(Array.ConvertAll(order, piece => boxes[piece])); levels[levels.Count - 1].Length > 1;)
        {
            Box2[] below = levels[levels.Count - 1], above = new Box2[(below.Length + Branches - 1) / Branches];
            for (int i = 0; i < below.Length; i++)
                above[i / Branches] = i % Branches == 0 ? below[i] : above[i / Branches].Union(below[i]);
            levels.Add(above);
        }
    }

    /// <summary>A box that has all of a band strictly inside it.</summary>
    public static Box2 BoxRound(ConvexCutter cutter, in Band band)
    {
        Box2 box = cutter.BoxRound(band.Polygon);
        return band.HasWithin ? Common(box, BoxRound(band.Within)) : box;
    }

    /// <summary>A box that has all of a disc strictly inside it.</summary>
    public static Box2 BoxRound(Disc disc)
    {
        (double x, double y) = disc.Centre;
        double reach = (disc.Radius * 1.001) + (1e-15 * (Math.Abs(x) + Math.Abs(y)));
        return new Box2(new Point2(x - reach, y - reach), new Point2(x + reach, y + reach));
    }

    /// <summary>What two boxes share. Its width or height is negative when that is nothing.</summary>
    public static Box2 Common(in Box2 a, in Box2 b) => new(
        new Point2(Math.Max(a.Min.X, b.Min.X), Math.Max(a.Min.Y, b.Min.Y)),
        new Point2(Math.Min(a.Max.X, b.Max.X), Math.Min(a.Max.Y, b.Max.Y)));

    public bool Contains(Point2 point) => order.Length > 0 && Contains(point, levels.Count - 1, 0);

    private static uint ZOrder(in Box2 box, in Box2 all)
    {
        uint x = (uint)(65535 * ((box.Min.X - all.Min.X + (box.Width / 2)) / all.Width));
        uint y = (uint)(65535 * ((box.Min.Y - all.Min.Y + (box.Height / 2)) / all.Height)), code = 0;
        for (int bit = 0; bit < 16; bit++)
            code |= (((x >> bit) & 1) << (2 * bit)) | (((y >> bit) & 1) << ((2 * bit) + 1));
        return code;
    }

    private bool Contains(Point2 point, int level, int node)
    {
        if (!levels[level][node].Contains(point))
            return false;
        if (level == 0)
            return region.Pieces[order[node]].Side(region.Cells, point) >= 0;

        for (int child = Branches * node; child < Math.Min(Branches * (node + 1), levels[level - 1].Length); child++)
        {
            if (Contains(point, level - 1, child))
                return true;
        }

        return false;
    }
}
