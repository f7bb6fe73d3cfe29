using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.OverlayNG;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.Cli.Commands;

/// <summary>Draws why a boundary is seen from outside or not: the hull, its pockets, and what each pocket's lid lights.</summary>
internal static class PocketDrawing
{
    private static readonly MarkStyle Hull = new(Stroke: PictureTheme.Blue, Width: 1.4) { Dash = 5 };
    private static readonly MarkStyle Lit = new(PictureTheme.Seen.Fill);
    private static readonly MarkStyle Dark = new(PictureTheme.Red.Faded(0.3));
    private static readonly MarkStyle Hidden = new(Stroke: PictureTheme.Red, Width: 4.5);

    public static MapPicture DrawPockets(this MapPicture picture, Polygon2 polygon)
    {
        NtsGeometry solid = GeometryFixer.Fix(polygon.ToGeometry());
        Polygon hull = (Polygon)solid.ConvexHull();
        IndexedFacetDistance toHull = new(hull.Shell);
        double hair = 1e-7 * polygon.Bounds.Min.DistanceTo(polygon.Bounds.Max);
        bool hasPockets = false, hasHidden = false;
        foreach (Polygon pocket in PolygonExtracter.GetPolygons(Less(hull, solid)).Cast<Polygon>().Where(part => !part.IsEmpty))
        {
            // A pocket that the ring closes by touching itself has no lid.
            Polygon2 ring = new Polygon(pocket.Shell).ToPolygon2();
            Segment2 lid = Enumerable.Range(0, ring.VertexCount).Select(edge => ring.Edge(edge)).MinBy(FromHull);
            WeakVisibleRegion? lit = FromHull(lid) <= hair ? ring.ViewAlong(lid) : null;
            hasPockets |= lit is not null;
            if (lit is not null)
                picture.Panel.Polygons([lit.ToPolygon()], Lit);
            if (lit is not null && lit.Area >= ring.Area * (1 - 1e-9))
                continue;

            NtsGeometry seen = lit is null ? Polygon.Empty : GeometryFixer.Fix(lit.ToPolygon().ToGeometry()).Buffer(hair, 1);
            picture.Panel.Polygons(PolygonExtracter.GetPolygons(Less(pocket, seen)).Cast<Polygon>()
                .Where(part => !part.IsEmpty).Select(part => part.ToPolygon2()), Dark);
            picture.Panel.Lines(LineStringExtracter.GetLines(Less(pocket.Shell, seen)).Select(Points), Hidden);
            hasHidden = true;
        }

        picture.Panel.Lines([Points(hull.Shell)], Hull, PictureLayer.Areas);
        picture.Key("convex hull", Hull);
        if (hasPockets)
            picture.Key("pocket, seen from outside", Lit);
        return hasHidden ? picture.Key("pocket, in the dark", Dark).Key("hidden stretch", Hidden) : picture;

        double FromHull(Segment2 edge) =>
            toHull.Distance(
                new Point((edge.Start.X + edge.End.X) / 2, (edge.Start.Y + edge.End.Y) / 2)) + (edge.Length > 0 ? 0 : 2 * hair);
    }

    private static NtsGeometry Less(NtsGeometry whole, NtsGeometry part) =>
        OverlayNGRobust.Overlay(whole, part, OverlayNG.DIFFERENCE);

    private static Point2[] Points(NtsGeometry line) => [.. line.Coordinates.Select(point => point.ToPoint2())];
}
