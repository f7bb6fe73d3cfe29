using System.Globalization;

namespace Sightline.IO.Writing;

/// <summary>Spells a DXF file's tags, each a group code and a value, and numbers its objects.</summary>
internal sealed class DxfTags(Stream stream)
{
    private readonly Utf8Text text = new();
    private int handles;

    public DxfTags Add(int code, double number) => Line(text.Add(code).Add('\n').Add(number));

    /// <summary>A line break would end the value, and a caret or <c>\U+</c> would start an escape.</summary>
    public DxfTags Add(int code, string value) => Line(text.Add(code).Add('\n').Add(Readable.Text(value)
        .Replace("^", "^ ", StringComparison.Ordinal).Replace("\\U+", "\\U+005CU+", StringComparison.OrdinalIgnoreCase)));

    public DxfTags Add(int code, Point2 point) => Add(code, point.X).Add(code + 10, point.Y);

    public string NewHandle() => (++handles).ToString("X", CultureInfo.InvariantCulture);

    /// <summary>Starts an object, which belongs to the one whose handle is given.</summary>
    public DxfTags Start(string type, string owner, string? handle = null) =>
        Add(0, type).Add(type == "DIMSTYLE" ? 105 : 5, handle ?? NewHandle()).Add(330, owner);

    public void Section(string name, Action fill)
    {
        Add(0, "SECTION").Add(2, name);
        fill();
        Add(0, "ENDSEC").Flush();
    }

    public void Flush()
    {
        stream.Write(text.Span);
        text.Clear();
    }

    private DxfTags Line(Utf8Text line)
    {
        if (line.Add('\n').Span.Length > 1 << 16)
            Flush();
        return this;
    }
}
