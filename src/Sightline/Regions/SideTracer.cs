using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>Walks round an arranged fan and lists its boundary as walls, shadows and arcs.</summary>
internal struct SideTracer(SectorFan fan, double radius, EdgeOnWalls? edgeOn, Buffer<RegionSide> sides)
{
    private readonly Point2 viewpoint = fan.Viewpoint;
    private double area;

    // The ray that the next radial side would lie on; null between the pieces of one sector.
    private Point2? ray;

    // The fan's first ray may depend on walls beyond the range, so a whole circle starts at +x.
    private readonly Point2 CircleStart => new(viewpoint.X + radius, viewpoint.Y);

    /// <summary>Fills the list of sides and returns the area.</summary>
    public double Trace()
    {
        sides.Clear();
        ReadOnlySpan<Sector> sectors = fan.Sectors.Span;
        if (sectors.IsEmpty)
            return 0;

        for (int i = 0; i < sectors.Length; i++)
        {
            if (sectors[i].StartsWedge && i > 0)
                Radial(sectors[i - 1].Left, sides.Last.End, viewpoint);
            if (sectors[i].Wall != Sector.Open)
            {
                Add(sectors[i]);
                continue;
            }

            // Open sectors in a row make one arc, for the price of one.
            ref readonly Sector first = ref sectors[i];
            while (i + 1 < sectors.Length && sectors[i + 1] is { Wall: Sector.Open, StartsWedge: false } &&
                Predicates.Orient(viewpoint, first.Right, sectors[i + 1].Left) > 0)
            {
                i++;
            }

            ArcBetween(first.Right, sectors[i].Left, first.StartsWedge);
        }

        Close(sectors[sectors.Length - 1].Left, sectors[0].StartsWedge);
        return area;
    }

    private void Add(in Sector sector)
    {
        ray = sector.Right;
        RegionSideKind kind = sector.Wall == Sector.Bounds ? RegionSideKind.Bounds : RegionSideKind.Wall;
        int wall = Math.Max(sector.Wall, -1);
        RangeCut cut = default;
        if (radius == double.PositiveInfinity)
        {
            area += sector.Corners(viewpoint, out Point2 start, out Point2 end, out _, out _);
            Append(new RegionSide(kind, start, end, wall), sector.StartsWedge);
            return;
        }

        if (!cut.TryCut(viewpoint, sector, radius))
        {
            ArcBetween(sector.Right, sector.Left, sector.StartsWedge);
            return;
        }

        if (cut.CutsRight)
            Arc(OnCircle(sector.Right), cut.Start, cut.RightSweep, sector.StartsWedge);
        area += cut.Area;
        Append(new RegionSide(kind, cut.Start, cut.End, wall), sector.StartsWedge);
        if (cut.CutsLeft)
            Arc(cut.End, OnCircle(sector.Left), cut.LeftSweep, false);
    }

    private void ArcBetween(Point2 right, Point2 left, bool startsWedge)
    {
        ray = right;
        Arc(OnCircle(right), OnCircle(left), SweepBetween(right, left), startsWedge);
    }

    private readonly double SweepBetween(Point2 right, Point2 left)
    {
        double across = Determinant.Value(viewpoint, right, viewpoint, left);
        double along = ((right.X - viewpoint.X) * (left.X - viewpoint.X)) + ((right.Y - viewpoint.Y) * (left.Y - viewpoint.Y));
        if (across + Math.Abs(along) > Sector.SmallestTrusted)
            return Math.Atan2(across, along);

        using (Exact.Open())
        {
            Offset<Exact> first = new(viewpoint, right), second = new(viewpoint, left);
            return Math.Atan2(1, Exact.Ratio(first.Dot(second), first.Cross(second)));
        }
    }

    private void Arc(Point2 start, Point2 end, double sweep, bool startsWedge)
    {
        area += radius * radius * sweep / 2;
        if (!startsWedge && sides.Count > 0 && sides.Last.Kind == RegionSideKind.Arc)
        {
            sides.Last = new RegionSide(RegionSideKind.Arc, sides.Last.Start, end, sweep: sides.Last.Sweep + sweep);
            ray = null;
            return;
        }

        Append(new RegionSide(RegionSideKind.Arc, start, end, sweep: sweep), startsWedge);
    }

    private void Append(in RegionSide side, bool startsWedge)
    {
        if (ray is { } along && (startsWedge || sides.Count > 0))
            Radial(along, startsWedge ? viewpoint : sides.Last.End, side.Start);
        ray = null;
        sides.Add(side);
    }

    private readonly void Radial(Point2 along, Point2 from, Point2 to)
    {
        if (from == to)
            return;
        if (edgeOn is null)
            sides.Add(new RegionSide(RegionSideKind.Shadow, from, to));
        else
            edgeOn.Split(along, from, to, sides);
    }

    private readonly void Close(Point2 lastRay, bool returnsToViewpoint)
    {
        RegionSide first = sides[0], last = sides.Last;
        if (returnsToViewpoint || first.Kind != RegionSideKind.Arc || last.Kind != RegionSideKind.Arc)
            Radial(lastRay, last.End, returnsToViewpoint ? viewpoint : first.Start);
        else if (sides.Count == 1)
            sides[0] = new RegionSide(RegionSideKind.Arc, CircleStart, CircleStart, sweep: 2 * Math.PI);
        else
            sides[0] = new RegionSide(RegionSideKind.Arc, sides.Pop().Start, first.End, sweep: last.Sweep + first.Sweep);

        // Rounding can shrink a sliver of wall to a point.
        int kept = 0;
        foreach (RegionSide side in sides.Span)
        {
            if (side.Start != side.End || side.Sweep > Math.PI)
                sides[kept++] = side;
        }

        sides.Count = kept;
    }

    private readonly Point2 OnCircle(Point2 through)
    {
        Point2 offset = RangeCut.OnCircle(viewpoint, through, radius);
        return new Point2(viewpoint.X + offset.X, viewpoint.Y + offset.Y);
    }
}
