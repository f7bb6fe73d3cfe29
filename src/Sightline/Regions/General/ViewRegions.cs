using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>Turns views into regions that can be combined.</summary>
public static class ViewRegions
{
    /// <summary>An exact copy of a view, which lasts when the view is refilled.</summary>
    /// <remarks>For many views of one scene, <c>scene.RegionSeenBy</c> and <c>scene.Cover</c> are faster.</remarks>
    /// <example><c>Region2 either = scene.View(a).ToRegion().Union(scene.View(b).ToRegion());</c></example>
    public static Region2 ToRegion(this VisibleRegion view)
    {
        Point2 eye = Require.NotNull(view, nameof(view)).Viewpoint;
        Disc range = double.IsPositiveInfinity(view.Range) ? default : new Disc(eye, view.Range);
        ConvexCutter cutter = new();
        DiscCutter discs = new(cutter);
        PieceWriter writer = new(cutter, discs);
        cutter.Reset(eye);
        CutPolygon box = range.Radius > 0 ? cutter.AddBox(PieceIndex.BoxRound(range)) : default;
        foreach (ref readonly Sector sector in view.Data.Fan.Sectors.Span)
        {
            int right = cutter.AddLine(new HalfPlane(eye, sector.Right)), wall = cutter.AddLine(WallOf(sector));
            int left = cutter.AddLine(new HalfPlane(sector.Left, eye));
            CutPolygon polygon = box.IsEmpty ? cutter.CloseLines(3) : cutter.Clip(cutter.Clip(box, right), left);
            if (!box.IsEmpty && sector.Wall != Sector.Open)
                polygon = cutter.Clip(polygon, wall);
            writer.Add(discs.Tidy(new Band(polygon, range)), 0);
        }

        Buffer<RegionPiece> pieces = new();
        writer.Flush(pieces);
        return new Region2(null, pieces.Span.ToArray(), EdgeOnWalls(view));
    }

    private static HalfPlane WallOf(in Sector sector) => new(sector.A, sector.B)
    {
        Wall = sector.Wall == Sector.Bounds ? HalfPlane.Bounds : sector.Wall,
        IsOpaque = sector.Wall >= 0,
    };

    private static HalfPlane[] EdgeOnWalls(VisibleRegion view)
    {
        List<HalfPlane> walls = [];
        foreach (ref readonly RegionSide side in view.Data.MayHaveEdgeOnWalls ? view.Sides : default)
        {
            if (side.Kind == RegionSideKind.Wall && side.Start != side.End &&
                Predicates.Orient(view.Viewpoint, side.Start, side.End) == 0)
            {
                walls.Add(new HalfPlane(side.Start, side.End) { Wall = side.Wall });
            }
        }

        return [.. walls];
    }
}
