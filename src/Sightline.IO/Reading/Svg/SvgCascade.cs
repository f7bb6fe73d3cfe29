using AngleSharp;
using AngleSharp.Css;
using AngleSharp.Css.Dom;
using AngleSharp.Css.Parser;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Sightline.IO.Reading;

/// <summary>What CSS declares for each element, as on a screen. AngleSharp parses the styles, and runs the cascade.</summary>
/// <remarks>It is given no way to load anything, so <c>@import</c> fetches nothing.</remarks>
internal sealed class SvgCascade(SourceFile file, SvgDocument document)
{
    private static readonly Dictionary<string, string> Nothing = [];

    private readonly Dictionary<string, Dictionary<string, string>> byInlineStyle = [];
    private readonly Dictionary<SvgElement, IElement> twins = [];
    private readonly Dictionary<SvgElement, Dictionary<string, string>> byElement = [];
    private IBrowsingContext? browser;
    private IStyleCollection? sheets;

    private IBrowsingContext Browser => browser ??= BrowsingContext.New(Configuration.Default
        .WithCss(new CssParserOptions { IsIncludingUnknownDeclarations = true, IsToleratingInvalidSelectors = true }));

    /// <summary>
    /// The winning value of each property that a sheet or the <c>style</c> attribute sets on the element itself.
    /// </summary>
    public Dictionary<string, string> Of(SvgElement element)
    {
        if (document.StyleSheets.Count > 0)
        {
            sheets ??= Mirror();
            return byElement.TryGetValue(element, out Dictionary<string, string>? known)
                ? known
                : byElement[element] = Values(sheets.ComputeExplicitStyle(twins[element]));
        }

        return element["style"] is not { } style ? Nothing
            : byInlineStyle.TryGetValue(style, out Dictionary<string, string>? same) ? same
            : byInlineStyle[style] = Values(Browser.GetService<ICssParser>()!.ParseDeclaration(Shallow(style, element)));
    }

    private static Dictionary<string, string> Values(IEnumerable<ICssProperty>? style) =>
        style?.DistinctBy(property => property.Name).ToDictionary(property => property.Name, property => property.Value)
        ?? Nothing;

    // The parser recurses at each bracket.
    private string Shallow(string css, SvgElement element)
    {
        int depth = 0;
        foreach (char letter in css)
        {
            depth = Math.Max(0, depth + (letter is '(' or '{' or '[' ? 1 : letter is ')' or '}' or ']' ? -1 : 0));
            if (depth > Limits.Nesting)
                throw new MapFileException(file.Name, Limits.TooDeep("Styles"), element.Line) { IsPastLimit = true };
        }

        return css;
    }

    // Selectors are matched on a copy of the tree.
    private IStyleCollection Mirror()
    {
        IDocument page = Browser.GetService<IHtmlParser>()!.ParseDocument("<!DOCTYPE html>");
        page.Body!.AppendChild(Copy(document.Root, page));
        foreach ((SvgElement source, System.Text.StringBuilder text) in document.StyleSheets)
        {
            IElement style = page.CreateElement("style");
            style.TextContent =
                Shallow(source["media"] is { Length: > 0 } media ? $"@media {media} {{{text}}}" : text.ToString(), source);
            page.Head!.AppendChild(style);
        }

        IStyleCollection all = page.DefaultView!.GetStyleCollection(
            new DefaultRenderDevice { Category = DeviceCategory.Screen, ViewPortWidth = 1280, ViewPortHeight = 800 });

        // In the file itself, :root is the outermost svg element.
        byElement[document.Root] =
            Values([.. all.ComputeExplicitStyle(twins[document.Root]), .. all.ComputeExplicitStyle(page.DocumentElement)]);
        return all;
    }

    private IElement Copy(SvgElement element, IDocument page)
    {
        string name = element.Name is "" or "style" or "script" ? "metadata" : element.Name;
        IElement twin = twins[element] = page.CreateElement(NamespaceNames.SvgUri, name);
        foreach ((string attribute, string value) in element.Attributes)
            twin.SetAttribute(attribute, attribute == "style" ? Shallow(value, element) : value);
        foreach (SvgElement child in element.Children)
            twin.AppendChild(Copy(child, page));
        return twin;
    }
}
