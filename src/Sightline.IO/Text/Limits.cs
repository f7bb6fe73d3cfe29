namespace Sightline.IO;

/// <summary>What a file may ask of us. Each lies well above real files, and is stated in docs/formats.md.</summary>
internal static class Limits
{
    /// <summary>A file is held in one array, and may double as it becomes UTF-8.</summary>
    public const int FileBytes = 1_000_000_000;

    /// <summary>Counted after blocks are expanded and curves are cut. A scene this large takes some gigabytes.</summary>
    public static int Vertices => SceneBuilder.MaxVertices;

    /// <summary>Collections, blocks and groups inside one another. It bounds the readers' recursion.</summary>
    public const int Nesting = 100;

    /// <summary>The shapes that DXF blocks and SVG <c>use</c> may expand to. A few lines can ask for billions.</summary>
    public const int ExpandedShapes = 5_000_000;

    /// <summary>The cells of a grid or an image: 16,384 squared.</summary>
    public const int Cells = 1 << 28;

    /// <summary>The straight pieces of one curve.</summary>
    public const int CurvePieces = 1_000_000;

    public static string TooManyVertices => $"The map has more than the limit of {Words.Number(Vertices)} vertices.";

    public static string TooDeep(string what) => $"{what} are nested deeper than the limit of {Nesting}.";

    public static string TooManyCells(long width, long height) =>
        $"A grid of {width} by {height} is past the limit of {Words.Number(Cells)} cells.";
}
