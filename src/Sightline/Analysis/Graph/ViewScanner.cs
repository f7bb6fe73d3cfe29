using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>Finds the cells that one cell sees by scan-converting its view, in time proportional to the view's outline.</summary>
/// <remarks>
/// The outline's corners are rounded, so the scan is a filter: a cell within a margin of the outline is left to an exact
/// sight line. So is a cell near a needle, which is a sight line of no width that the region leaves out.
/// </remarks>
internal sealed class ViewScanner
{
    // Corners are good to 2^-36 of their distance, and are then rounded to map coordinates. Both shares leave room.
    private const double ShareOfExtent = 1.0 / (1L << 30);
    private const double ShareOfCoordinate = 1.0 / (1L << 48);

    private readonly Scene scene;
    private readonly DoorState? doors;
    private readonly CellOrder cells;
    private readonly ViewLimits limits;
    private readonly double extent;
    private readonly double margin;
    private readonly VisibleRegion region = new();
    private readonly Buffer<int> doubtful = new();

    // In scan order: first where the outline crosses the lines, and then the cells in sight.
    private readonly ulong[] scan;

    // The last cell's result in both orders. The next one differs little, so only the difference is renumbered.
    private readonly ulong[] lastScan;
    private readonly ulong[] lastRow;

    public ViewScanner(Scene scene, DoorState? doors, CellOrder cells)
    {
        (this.scene, this.doors, this.cells) = (scene, doors, cells);
        Box2 box = scene.Bounds;
        if (!scene.HasFloor)
        {
            box = Surround(box.Union(cells.Bounds));
            limits = new ViewLimits { Bounds = box };
        }

        extent = box.Width + box.Height;
        margin = (ShareOfExtent * extent) + (ShareOfCoordinate * (Math.Abs(box.Min.X) + Math.Abs(box.Min.Y))) + Bounded.Underflow;
        lastRow = new ulong[BitSet.WordsFor(cells.Nodes.Length)];
        lastScan = new ulong[lastRow.Length];
        scan = new ulong[lastRow.Length + 1];
    }

    /// <summary>Writes the other nodes that a node sees into its row.</summary>
    public void Fill(int node, Span<ulong> row)
    {
        Point2 viewpoint = cells.Nodes[node];
        scene.View(viewpoint, region, limits, doors);
        Place place = scene.Mesh.Locate(viewpoint, "The cell");
        Array.Clear(scan, 0, scan.Length);
        doubtful.Clear();

        ReadOnlySpan<Point2> ring = region.Vertices;
        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
            Trace(ring[before], ring[i], true);
        TraceNeedles(viewpoint, place);
        FillBetweenCrossings();

        foreach (int cell in doubtful.Span)
        {
            if (BitSet.Has(scan, cell) != SightLines.Sees(
                scene.Mesh, viewpoint, place, cells.Nodes[cells.NodeOfScan[cell]], doors))
            {
                BitSet.Flip(scan, cell);
            }
        }

        Renumber(row);
        BitSet.Flip(row, node);
    }

    // A box with room round this one, as far as coordinates may go.
    private static Box2 Surround(Box2 box)
    {
        const double Limit = Point2.MaxCoordinate;
        (Point2 min, Point2 max) = BoxClip.DefaultBounds(box, box.Min);
        return new Box2(
            new(Math.Max(min.X, -Limit), Math.Max(min.Y, -Limit)), new(Math.Min(max.X, Limit), Math.Min(max.Y, Limit)));
    }

    // The first index in [start, end) whose value is at least the target, or else the end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstAtLeast(double[] values, int start, int end, double target)
    {
        int length = end - start;
        for (int half; (half = length >> 1) > 0; length -= half)
            start += half & -(values[start + half - 1] < target ? 1 : 0);
        return start + (values[start] < target ? 1 : 0);
    }

    // A sight line outlasts the sectors on both sides of it only if both of their walls end on it, at different points.
    private void TraceNeedles(Point2 viewpoint, Place place)
    {
        ReadOnlySpan<Sector> sectors = region.Data.Fan.Sectors.Span;
        for (int i = 0, before = sectors.Length - 1; i < sectors.Length; before = i++)
        {
            Point2 ray = sectors[i].Right, one = sectors[before].B, other = sectors[i].A;
            if (one == other || !Predicates.OnSameRay(viewpoint, ray, one) || !Predicates.OnSameRay(viewpoint, ray, other))
                continue;

            double x = ray.X - viewpoint.X, y = ray.Y - viewpoint.Y, size = Math.Max(Math.Abs(x), Math.Abs(y));
            Point2 pastAllCells = new(viewpoint.X + (x / size * extent), viewpoint.Y + (y / size * extent));
            Point2 start = Predicates.CompareAlong(viewpoint, ray, one, other) > 0 ? one : other;
            Trace(start, SightLines.Cast(scene.Mesh, viewpoint, place, ray, doors)?.Point ?? pastAllCells, false);
        }
    }

    // Notes the cells within the margin of a segment and, for the outline, the first cell past it on each line.
    [MethodImpl(BitSet.HotLoop)]
    private void Trace(Point2 low, Point2 high, bool isOutline)
    {
        if (low.Y > high.Y)
            (low, high) = (high, low);

        double[] ys = cells.LineY, xs = cells.ScanX;
        double width = high.X - low.X, height = high.Y - low.Y;
        double reach = margin + (Math.Abs(width) * (height > margin ? margin / height : 1));
        double leftmost = Math.Min(low.X, high.X) - margin, rightmost = Math.Max(low.X, high.X) + margin;
        for (int line = FirstAtLeast(ys, 0, ys.Length, low.Y - margin); line < ys.Length && ys[line] <= high.Y + margin; line++)
        {
            double y = ys[line], x = y <= low.Y ? low.X : y >= high.Y ? high.X : low.X + ((y - low.Y) / height * width);
            int end = cells.LineStarts[line + 1];
            int cell = FirstAtLeast(xs, cells.LineStarts[line], end, Math.Max(x - reach, leftmost));
            if (isOutline && y >= low.Y && y < high.Y)
                BitSet.Flip(scan, cell);
            for (; cell < end && xs[cell] <= x + reach && xs[cell] <= rightmost; cell++)
                doubtful.Add(cell);
        }
    }

    // The even-odd rule, as a running exclusive or. Each line is crossed an even number of times, so none spills over.
    [MethodImpl(BitSet.HotLoop)]
    private void FillBetweenCrossings()
    {
        ulong inside = 0;
        foreach (ref ulong word in scan.AsSpan())
        {
            ulong bits = word;
            bits ^= bits << 1;
            bits ^= bits << 2;
            bits ^= bits << 4;
            bits ^= bits << 8;
            bits ^= bits << 16;
            word = bits ^ (bits << 32) ^ inside;
            inside = (ulong)((long)word >> 63);
        }
    }

    [MethodImpl(BitSet.HotLoop)]
    private void Renumber(Span<ulong> row)
    {
        for (int word = 0; word < lastScan.Length; word++)
        {
            for (ulong changed = scan[word] ^ lastScan[word]; changed != 0; changed &= changed - 1)
                BitSet.Flip(lastRow, cells.NodeOfScan[(64 * word) + BitSet.Lowest(changed)]);
            lastScan[word] = scan[word];
        }

        lastRow.CopyTo(row);
    }
}
