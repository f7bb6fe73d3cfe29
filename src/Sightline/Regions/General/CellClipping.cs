using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Puts a cell in a cutter, and cuts pieces that know nothing of a mesh along its cells.</summary>
internal sealed class CellClipping(IRegionCells cells, ConvexCutter cutter)
{
    private readonly HashSet<int> reached = [];
    private readonly Buffer<int> pending = new();
    private readonly Buffer<(int Cell, CutPolygon Part)> parts = new();

    /// <summary>Resets a cutter, and gives a cell's part in a box. With no cells, that is the box.</summary>
    public static CutPolygon Load(ConvexCutter cutter, IRegionCells? cells, int cell, Box2? box, int boxWall, out bool isWhole)
    {
        isWhole = false;
        if (cells is null || !cells.IsBounded(cell))
        {
            Box2 all = box!.Value;
            cutter.Reset(new Point2((all.Min.X + all.Max.X) / 2, (all.Min.Y + all.Max.Y) / 2));
            CutPolygon part = all.Width > 0 && all.Height > 0 ? cutter.AddBox(all, boxWall) : default;
            for (int side = 0; side < 3 && cells is not null; side++)
                part = ClipKeepingWall(cutter, part, cells.Side(cell, side));
            return part;
        }

        HalfPlane first = cells.Side(cell, 0);
        cutter.Reset(first.A);
        cutter.AddLine(first);
        cutter.AddLine(cells.Side(cell, 1));
        cutter.AddLine(cells.Side(cell, 2));
        CutPolygon whole = cutter.CloseLines(3), clipped = box is { } limit ? cutter.Clip(whole, limit, boxWall) : whole;
        isWhole = clipped == whole;
        return clipped;
    }

    /// <summary>The parts of one of the cutter's polygons in each cell that it overlaps, until the next call.</summary>
    public ReadOnlySpan<(int Cell, CutPolygon Part)> Cut(CutPolygon polygon)
    {
        reached.Clear();
        parts.Clear();
        pending.Add(FindOverlap(polygon));
        reached.Add(pending.Last);
        while (pending.Count > 0)
        {
            int cell = pending.Pop(), firstLine = cutter.LineCount;
            CutPolygon part = polygon;
            for (int side = 0; side < 3; side++)
                part = cutter.Clip(part, cells.Side(cell, side));

            // The polygon goes on across just those sides that have cut it.
            foreach (ref readonly CutCorner corner in cutter[part])
            {
                if ((corner.Edge >> 1) - firstLine is >= 0 and int side && reached.Add(cells.Neighbour(cell, side)))
                    pending.Add(cells.Neighbour(cell, side));
            }

            parts.Add((cell, part));
        }

        return parts.Span;
    }

    // A wall that lies along the box takes that side's place.
    private static CutPolygon ClipKeepingWall(ConvexCutter cutter, CutPolygon polygon, in HalfPlane side)
    {
        int line = cutter.AddLine(side);
        polygon = cutter.Clip(polygon, line);
        foreach (ref CutCorner corner in cutter[polygon])
        {
            if (side.Wall >= 0 && LineCrossings.AreInLine(cutter.Plane(corner.Edge), side))
                corner.Edge = line;
        }

        return polygon;
    }

    // Walks towards the polygon. Any part of it is as good a goal, and a fixed order of sides could walk in circles.
    private int FindOverlap(CutPolygon polygon)
    {
        Box2 box = cutter.BoxRound(polygon);
        int cell = cells.CellNear(new Point2((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2));
        uint random = 1;
        for (int passed = 0, side = 0; passed < 3;)
        {
            CutPolygon part = cutter.Clip(polygon, cells.Side(cell, side));
            random = (random * 1664525) + 1013904223;
            (cell, polygon, passed, side) = part.IsEmpty
                ? (cells.Neighbour(cell, side), polygon, 0, (int)((random >> 16) % 3))
                : (cell, part, passed + 1, (side + 1) % 3);
        }

        return cell;
    }
}
