using Sightline.IO.Maps;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>
/// Well-known binary (OGC 06-103r4, section 8), with ISO's curves and PostGIS's flags. Rings are taken as they come.
/// </summary>
/// <param name="bytes">One geometry.</param>
/// <param name="draft">Gets its shapes.</param>
/// <param name="feature">What they belong to.</param>
/// <param name="pen">Follows curves.</param>
/// <exception cref="InvalidDataException">The bytes are damaged. The caller knows their place.</exception>
internal sealed class WkbReader(ReadOnlyMemory<byte> bytes, MapDraft draft, Feature feature, Pen pen)
{
    private const uint HasZ = 0x8000_0000, HasM = 0x4000_0000, HasSrid = 0x2000_0000;

    private int at, ordinates;
    private bool isLittleEndian;

    private enum WkbType
    {
        Point = 1,
        LineString = 2,
        Polygon = 3,
        MultiPoint = 4,
        GeometryCollection = 7,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
        PolyhedralSurface = 15,
        Tin = 16,
        Triangle = 17,
    }

    public void Read(int depth = 0)
    {
        if (depth > Limits.Nesting)
            throw new InvalidDataException(Limits.TooDeep("Collections"));
        switch (Header())
        {
            case WkbType.Point:
                // An empty point is written as NaN.
                Point2 point = Position();
                draft.Add(ShapeKind.Point, double.IsNaN(point.X) ? [] : [Checked(point)], feature);
                break;
            case (WkbType.Polygon or WkbType.Triangle or WkbType.CurvePolygon) and var type:
                Point2[][] rings = [.. Many(() => Curve(type == WkbType.CurvePolygon ? Header() : WkbType.LineString))
                    .Where(ring => ring.Length > 0)];
                draft.Add(new Shape(ShapeKind.Polygon, rings, feature));
                break;
            case (>= WkbType.MultiPoint and <= WkbType.GeometryCollection) or WkbType.MultiCurve or WkbType.MultiSurface
                or WkbType.PolyhedralSurface or WkbType.Tin:
                for (uint count = Whole(); count > 0; count--)
                    Read(depth + 1);
                break;
            case var type:
                draft.Add(ShapeKind.Line, Curve(type), feature);
                break;
        }
    }

    private static Point2 Checked(Point2 point) =>
        point.IsLegal ? point : throw new InvalidDataException(Numbers.WhyIllegal(point));

    private WkbType Header()
    {
        isLittleEndian = Next(1)[0] != 0;
        uint word = Whole(), code = word & 0xFFFF;
        ordinates =
            2 + (code / 1000 == 3 ? 2 : code >= 1000 ? 1 : 0) + ((word & HasZ) == 0 ? 0 : 1) + ((word & HasM) == 0 ? 0 : 1);
        if ((word & HasSrid) != 0 && Whole() is > 0 and < int.MaxValue and var srid)
            draft.Crs ??= DeclaredCrs.FromEpsg((int)srid);
        return (WkbType)(code % 1000);
    }

    private Point2[] Curve(WkbType type, bool isPart = false)
    {
        if (type == WkbType.CompoundCurve && !isPart)
            return [.. Many(() => Curve(Header(), isPart: true)).SelectMany((part, i) => part.Skip(Math.Min(i, 1)))];
        if (type is not (WkbType.LineString or WkbType.CircularString))
            throw new InvalidDataException($"The geometry has the type {(int)type}, which is unknown or out of place.");

        Point2[] points = [.. Many(() => Checked(Position()))];
        return type == WkbType.LineString || points.Length == 0 ? points
            : points.Length >= 3 && points.Length % 2 == 1 ? CircularString.Follow(points, pen, feature.Line)
            : throw new InvalidDataException(CircularString.NeedsOddCount);
    }

    // Nothing is set aside by the count, which may be damaged: the bytes run out first.
    private List<T> Many<T>(Func<T> read)
    {
        List<T> items = [];
        for (uint count = Whole(); count > 0; count--)
            items.Add(read());
        return items;
    }

    private Point2 Position()
    {
        ReadOnlySpan<byte> all = Next(8 * ordinates);
        return isLittleEndian
            ? new Point2(ReadDoubleLittleEndian(all), ReadDoubleLittleEndian(all[8..]))
            : new Point2(ReadDoubleBigEndian(all), ReadDoubleBigEndian(all[8..]));
    }

    private uint Whole() => isLittleEndian ? ReadUInt32LittleEndian(Next(4)) : ReadUInt32BigEndian(Next(4));

    private ReadOnlySpan<byte> Next(int count) => (at += count) <= bytes.Length
        ? bytes.Span.Slice(at - count, count)
        : throw new InvalidDataException("The geometry is cut off.");
}
