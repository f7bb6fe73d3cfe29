using System.Text;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// Well-known text (OGC 06-103r4, section 7): any number of geometries, each perhaps with PostGIS's SRID before it.
/// </summary>
internal ref struct WktReader
{
    private readonly SourceFile file;
    private readonly MapDraft draft;
    private readonly ReadOnlySpan<byte> text;
    private readonly List<Point2> points = [];
    private readonly Feature? feature;
    private readonly Pen pen;
    private int at;

    private WktReader(SourceFile file, MapDraft draft, Feature? feature, Pen pen)
    {
        this.file = file;
        this.draft = draft;
        this.feature = feature;
        this.pen = pen;
        text = file.Text;
    }

    public static void Read(SourceFile file, MapDraft draft) => Read(file, draft, null, CircularString.PenFor(file, draft));

    /// <summary>Reads one cell of a table, whose shapes are all one feature.</summary>
    public static void Read(SourceFile file, MapDraft draft, Feature? feature, Pen pen)
    {
        var reader = new WktReader(file, draft, feature, pen);
        while (reader.SkipSeparators())
        {
            int firstShape = draft.Shapes.Count;
            reader.Geometry(depth: 0);
            draft.EndGeometry(firstShape, feature);
        }
    }

    public static bool StartsWithGeometry(ReadOnlySpan<byte> text)
    {
        while (text.StartsWith("#"u8) && text.IndexOfAny("\r\n"u8) is >= 0 and int lineEnd)
            text = text[lineEnd..].TrimStart(" \t\r\n"u8);
        text = text.TrimStart("\"'"u8);
        int length = WordLength(text);
        string type = TypeOf(text[..length]);
        ReadOnlySpan<byte> rest = text[length..].TrimStart(" \t\r\n"u8).TrimStart("ZMzm \t\u00A0"u8);
        return type == "SRID" ? rest.StartsWith("="u8) : IsKnown(type) && (rest.StartsWith("("u8) || rest.StartsWith("EMPTY"u8));
    }

    private static bool IsKnown(string type) => type is "POINT" or "MULTIPOINT" or "LINESTRING" or "LINEARRING" or "POLYGON"
        or "MULTILINESTRING" or "TRIANGLE" or "MULTIPOLYGON" or "TIN" or "POLYHEDRALSURFACE" or "GEOMETRYCOLLECTION"
        or "CIRCULARSTRING" or "COMPOUNDCURVE" or "CURVEPOLYGON" or "MULTICURVE" or "MULTISURFACE";

    private static int WordLength(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && char.IsAsciiLetter((char)text[length]))
            length++;
        return length;
    }

    // Z and M may be joined to the type's name.
    private static string TypeOf(ReadOnlySpan<byte> word) => Encoding.UTF8.GetString(word).ToUpperInvariant().TrimEnd('Z', 'M');

    // Between geometries come line ends, commas or semicolons, the quotes of a spreadsheet's cell, and # comments.
    private bool SkipSeparators()
    {
        while (Peek() is ',' or ';' or '"' or '\'' or '#')
        {
            int lineLength = text[at] == '#' ? text[at..].IndexOfAny("\r\n"u8) : 1;
            at = lineLength < 0 ? text.Length : at + lineLength;
        }

        return at < text.Length;
    }

    private void Geometry(int depth)
    {
        if (depth > Limits.Nesting)
            throw file.ErrorInText(at, Limits.TooDeep("Collections"));
        if (depth == 0 && AcceptWord("SRID"u8))
            Srid();

        string type = Type() ?? throw Expected("a geometry such as POLYGON or LINESTRING");
        if (type is "LINESTRING" or "LINEARRING" or "CIRCULARSTRING" or "COMPOUNDCURVE")
            Line(type);
        else if (type is "POLYGON" or "TRIANGLE" or "CURVEPOLYGON")
            Polygon();
        else if (Open())
            Members(type, depth);
    }

    // Takes the name of a type, if one comes next.
    private string? Type()
    {
        if (Peek() == '(')
            return null;
        int length = WordLength(text[at..]);
        string type = TypeOf(text.Slice(at, length));
        if (!IsKnown(type))
            return null;
        at += length;
        _ = AcceptWord("ZM"u8) || AcceptWord("Z"u8) || AcceptWord("M"u8);
        return type;
    }

    private void Members(string type, int depth)
    {
        do
        {
            if (type == "GEOMETRYCOLLECTION")
                Geometry(depth + 1);
            else if (type is "MULTILINESTRING" or "MULTICURVE")
                Line(Type());
            else if (type is "POINT" or "MULTIPOINT")
                Point();
            else if (Type() is null or "POLYGON" or "CURVEPOLYGON")
                Polygon();
            else
                throw file.ErrorInText(at, $"Only polygons can be in a {type}.");
        }
        while (More());
    }

    private void Srid()
    {
        if (!Accept('='))
            throw Expected("'='");
        double code = Number();
        if (!Accept(';'))
            throw Expected("';'");
        if (code is > 0 and < int.MaxValue)
            draft.Crs = DeclaredCrs.FromEpsg((int)code);
    }

    // The points of a MULTIPOINT come with or without brackets of their own.
    private void Point()
    {
        bool bracketed = Peek() is '(' or 'E' or 'e';
        Feature own = feature ?? new Feature { Line = file.LineAt(at) };
        draft.Add(ShapeKind.Point, bracketed ? Run() : [Position()], own);
    }

    private void Line(string? type)
    {
        Feature own = feature ?? new Feature { Line = file.LineAt(at) };
        draft.Add(ShapeKind.Line, Curve(type), own);
    }

    private Point2[] Curve(string? type, bool isPart = false)
    {
        int start = at;
        if (type is null or "LINESTRING" or "LINEARRING")
            return Run();
        if (type == "CIRCULARSTRING")
        {
            return Run() is not { Length: > 0 } arcs ? []
                : arcs.Length >= 3 && arcs.Length % 2 == 1 ? CircularString.Follow(arcs, pen, file.LineAt(start))
                : throw file.ErrorInText(start, CircularString.NeedsOddCount);
        }

        if (type != "COMPOUNDCURVE" || isPart)
            throw file.ErrorInText(start, $"A {type} cannot stand where a curve should.");
        List<Point2> whole = [];
        for (bool hasMore = Open(); hasMore; hasMore = More())
        {
            Point2[] part = Curve(Type(), isPart: true);
            whole.AddRange(part.AsSpan(whole.Count > 0 && part is [var first, ..] && first == whole[^1] ? 1 : 0));
        }

        return [.. whole];
    }

    private void Polygon()
    {
        if (!Open())
            return;
        List<Point2[]> rings = [];
        do
        {
            if (Curve(Type()) is { Length: > 0 } ring)
                rings.Add(ring);
        }
        while (More());
        draft.Add(new Shape(ShapeKind.Polygon, [.. rings], feature));
    }

    private Point2[] Run()
    {
        if (!Open())
            return [];
        points.Clear();
        do
        {
            points.Add(Position());
            if (points.Count > Limits.Vertices)
                throw file.ErrorInText(at, Limits.TooManyVertices);
        }
        while (More());
        return [.. points];
    }

    private Point2 Position()
    {
        var point = new Point2(Coordinate(), Coordinate());
        for (int extra = 0; extra < 2 && Peek() is not (',' or ')' or -1); extra++)
            Number();
        return point;
    }

    private double Coordinate()
    {
        Peek();
        int start = at;
        double value = Number();
        return Numbers.IsLegal(value) ? value : throw file.ErrorInText(start, Numbers.WhyIllegal(value));
    }

    private double Number()
    {
        Peek();
        int length = Numbers.Scan(text[at..], out double value);
        if (length == 0 || (at + length < text.Length && !EndsToken(text[at + length])))
        {
            length = TokenLength();
            if (!Numbers.TryParse(text.Slice(at, length), out value))
                throw Expected("a number");
        }

        at += length;
        return value;
    }

    private static bool EndsToken(byte next) =>
        next is <= (byte)' ' or (byte)',' or (byte)'(' or (byte)')' or (byte)';' or 0xC2 or 0xA0;

    private readonly int TokenLength()
    {
        int end = at;
        while (end < text.Length && !EndsToken(text[end]))
            end++;
        return end - at;
    }

    /// <summary>Takes an opening bracket, or returns false for EMPTY.</summary>
    private bool Open() => Accept('(') || (AcceptWord("EMPTY"u8) ? false : throw Expected("'('"));

    /// <summary>Takes a comma, or returns false for a closing bracket.</summary>
    private bool More() => Accept(',') || (Accept(')') ? false : throw Expected("',' or ')'"));

    private bool Accept(char symbol)
    {
        if (Peek() != symbol)
            return false;
        at++;
        return true;
    }

    private bool AcceptWord(ReadOnlySpan<byte> word)
    {
        Peek();
        if (!Ascii.EqualsIgnoreCase(text.Slice(at, WordLength(text[at..])), word))
            return false;
        at += word.Length;
        return true;
    }

    /// <summary>Skips white space, with the no-break spaces of text pasted from a page, and gives the next byte or −1.</summary>
    private int Peek()
    {
        for (; at < text.Length; at++)
        {
            if (text[at] is not ((byte)' ' or (>= (byte)'\t' and <= (byte)'\r') or 0xC2 or 0xA0))
                return text[at];
        }

        return -1;
    }

    private readonly MapFileException Expected(string what) => file.ErrorInText(at, at == text.Length
        ? $"The file is cut off: it ends where {what} should come."
        : $"Expected {what}, but found {Words.Quote(text.Slice(at, Math.Max(TokenLength(), 1)))}.");
}
