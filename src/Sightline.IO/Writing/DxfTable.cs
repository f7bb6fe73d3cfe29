using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Writing;

/// <summary>
/// Writes rows' shapes as DXF, with a layer for each class. The layers come first in the file, so rows are kept.
/// </summary>
internal sealed class DxfTable(Stream stream, string[] columns, Map? map) : ResultTable
{
    // A fill is 60% transparent, so that the drawing shows through.
    private const int Transparency = 0x02000000 + 102;

    // AutoCAD's limit on an entity's extended data is 16 kB, and on one string of it 255 bytes.
    private const int MostCells = 60, LongestText = 80;

    // AutoCAD's colour indices, for one layer after another. Red is kept for what is wrong.
    private const int Red = 1;
    private static readonly int[] Colours = [40, 3, 150, 6, 4, 30, 190, 92];

    private readonly List<DxfRow> all = [];
    private readonly DxfTags tags = new(stream);

    public override ResultRows CreateRows() => new DxfRows(columns, map is null ? null : map.Coordinates.ToFile);

    public override void Append(ResultRows rows)
    {
        all.AddRange(((DxfRows)rows).Ended);
        ((DxfRows)rows).Ended.Clear();
    }

    public override void Finish()
    {
        Envelope box = new();
        all.ForEach(row => box.ExpandToInclude(row.Geometry.EnvelopeInternal));
        Box2 extent = box.IsNull ? default : new(new Point2(box.MinX, box.MinY), new Point2(box.MaxX, box.MaxY));
        double lettering = box.Diameter > 0 ? box.Diameter / 120 : 1;
        int units = map is null or { Coordinates.IsLonLat: true } ? 0 : DxfUnits.Code(map.Units);
        IEnumerable<(string, int)> layers = all.Select(row => row.Layer).Distinct(StringComparer.OrdinalIgnoreCase).Select(
            (name, i) => (name, name is "sightline-blind" or "sightline-blocked" ? Red : Colours[i % Colours.Length]));

        DxfFrame frame = new(tags);
        frame.Write(units, extent, layers, () => all.ForEach(row => Add(row, frame.ModelSpace, lettering)));
    }

    private void Add(DxfRow row, string owner, double lettering)
    {
        foreach (Point point in PointExtracter.GetPoints(row.Geometry).Cast<Point>())
        {
            Entity("POINT", "AcDbPoint").Add(10, point.Coordinate.ToPoint2());
            Cells();
            if (row.Id is not null)
            {
                Entity("TEXT", "AcDbText").Add(10, new Point2(point.X + (lettering / 2), point.Y + (lettering / 2)))
                    .Add(40, lettering)
                    .Add(1, row.Id.Contains("%%", StringComparison.Ordinal) ? row.Id.Replace("%", "%%%") : row.Id)
                    .Add(100, "AcDbText");
            }
        }

        // A polyline has no holes, so a hatch says which rings belong together.
        foreach (Polygon polygon in PolygonExtracter.GetPolygons(row.Geometry).Cast<Polygon>())
        {
            Entity("HATCH", "AcDbHatch").Add(10, new Point2(0, 0)).Add(30, 0).Add(210, new Point2(0, 0)).Add(230, 1)
                .Add(2, "SOLID").Add(70, 1).Add(71, 0).Add(91, 1 + polygon.NumInteriorRings);
            foreach (LinearRing ring in polygon.Holes.Prepend(polygon.Shell))
            {
                const int Polyline = 2, External = 1;
                tags.Add(92, Polyline + (ReferenceEquals(ring, polygon.Shell) ? External : 0)).Add(72, 0).Add(73, 1)
                    .Add(93, ring.NumPoints - 1);
                Corners(ring.Coordinates[..^1]).Add(97, 0);
            }

            tags.Add(75, 0).Add(76, 1).Add(98, 0);
            Cells();
        }

        foreach (LineString line in LinearComponentExtracter.GetLines(row.Geometry).Cast<LineString>())
        {
            int closed = line is LinearRing ? 1 : 0;
            Entity("LWPOLYLINE", "AcDbPolyline").Add(90, line.NumPoints - closed).Add(70, closed);
            Corners(line.Coordinates[..^closed]);
            Cells();
        }

        DxfTags Entity(string type, string kind)
        {
            tags.Start(type, owner).Add(100, "AcDbEntity").Add(8, row.Layer);
            return (type == "HATCH" ? tags.Add(440, Transparency) : tags).Add(100, kind);
        }

        void Cells()
        {
            tags.Add(1001, DxfFrame.Application);
            foreach (string cell in row.Cells)
                tags.Add(1000, cell);
        }
    }

    private DxfTags Corners(Coordinate[] corners) => corners.Aggregate(tags, (_, corner) => tags.Add(10, corner.ToPoint2()));

    private sealed record DxfRow(NtsGeometry Geometry, string Layer, string? Id, string[] Cells);

    private sealed class DxfRows(string[] columns, Func<Point2, Point2>? toFile) : ResultRows(columns.Length)
    {
        private readonly List<string> cells = [];
        private string? id;

        public List<DxfRow> Ended { get; } = [];

        protected override void Put(double number) => Put(FormattableString.Invariant($"{number}"));

        protected override void Put(bool flag) => Put(flag ? "true" : "false");

        protected override void Put(string? text)
        {
            if (string.IsNullOrEmpty(text))
                return;
            id = columns[Column] == "id" ? Shortened(text) : id;
            cells.Add(Shortened($"{columns[Column]}={text}"));
        }

        protected override void Close(ResultShape? shape)
        {
            if (shape is not null && ValidGeometry.Of(shape, toFile) is { IsEmpty: false } geometry)
                Ended.Add(new DxfRow(geometry, LayerOf(shape), id, [.. cells.Take(MostCells)]));
            cells.Clear();
            id = null;
        }

        private static string Shortened(string text) => text.Length > LongestText ? text[..(LongestText - 1)] + "…" : text;

        // The prefix keeps results off the layers of the drawing that they are laid over.
        private static string LayerOf(ResultShape shape) => "sightline-" + string.Concat(
            (shape.Class ?? shape switch { ResultShape.Spot => "points", ResultShape.Lines => "lines", _ => "areas" })
                .Take(LongestText).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '+' ? letter : '_'));
    }
}
