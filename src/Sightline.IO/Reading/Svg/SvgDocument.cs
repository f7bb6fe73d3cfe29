using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;

namespace Sightline.IO.Reading;

/// <summary>The tree of an SVG file. Nothing outside the file is ever fetched.</summary>
internal sealed partial class SvgDocument
{
    // Some editors name their namespaces by entities, so a DTD is read. What entities may expand to is bounded.
    private const int EntityCharacters = 10_000_000;

    public SvgDocument(SourceFile file)
    {
        string text = Decode(file.Text), trimmed = text.TrimStart();
        int linesBefore = text.AsSpan(0, text.Length - trimmed.Length).Count('\n');
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = EntityCharacters,
            IgnoreWhitespace = true,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(trimmed), settings);
            Root = ReadTree(reader, file, linesBefore);
        }
        catch (XmlException error)
        {
            bool isCutOff = error.Message.Contains("end of file", StringComparison.Ordinal);
            throw error.Message.Contains("MaxCharactersFromEntities", StringComparison.Ordinal)
                ? file.Error($"XML entities expand to more than the limit of {Words.Number(EntityCharacters)} characters.")
                : file.ErrorOnLine(linesBefore + Math.Max(error.LineNumber, 1),
                    $"The {(isCutOff ? "file is cut off" : "XML is damaged")}. {PlacePattern().Replace(error.Message, "")}");
        }

        if (Root.Name != "svg")
            throw file.ErrorOnLine(Root.Line, "This XML is not SVG: its outermost element is not <svg>.");
    }

    public SvgElement Root { get; }

    public Dictionary<string, SvgElement> ById { get; } = [];

    /// <summary>The style elements that have any text, and that text.</summary>
    public List<(SvgElement Element, StringBuilder Text)> StyleSheets { get; } = [];

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        Match declared = EncodingPattern().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]));
        return TextEncoding.Decode(
            bytes, declared.Success ? CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups[1].Value) : null);
    }

    [GeneratedRegex("""encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex EncodingPattern();

    [GeneratedRegex(@" Line \d+, position \d+\.$|\p{Cc}")]
    private static partial Regex PlacePattern();

    private SvgElement ReadTree(XmlReader reader, SourceFile file, int linesBefore)
    {
        List<SvgElement> open = [new SvgElement("", 0)];
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.EndElement)
            {
                open.RemoveAt(open.Count - 1);
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open[^1].Name == "style")
            {
                if (StyleSheets.Count == 0 || StyleSheets[^1].Element != open[^1])
                    StyleSheets.Add((open[^1], new StringBuilder()));
                StyleSheets[^1].Text.Append(reader.Value);
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                bool isSvg = reader.NamespaceURI.Length == 0 ||
                    reader.NamespaceURI.EndsWith("/svg", StringComparison.OrdinalIgnoreCase);
                var element = new SvgElement(
                    isSvg ? reader.LocalName.ToLowerInvariant() : "", linesBefore + ((IXmlLineInfo)reader).LineNumber);
                if (open.Count > Limits.Nesting)
                    throw file.ErrorOnLine(element.Line, Limits.TooDeep("Elements"));
                open[^1].Children.Add(element);
                if (!reader.IsEmptyElement)
                    open.Add(element);
                ReadAttributes(reader, element);
            }
        }

        return open[0].Children[0];
    }

    // Editors keep their own attributes beside SVG's, such as sodipodi:cx. Only links and labels are wanted of those.
    private void ReadAttributes(XmlReader reader, SvgElement element)
    {
        while (reader.MoveToNextAttribute())
        {
            if (reader.Prefix.Length == 0 || reader.LocalName is "href" or "label")
                element.Attributes[reader.LocalName] = reader.Value;
        }

        if (element["id"] is { } id)
            ById.TryAdd(id, element);
    }
}
