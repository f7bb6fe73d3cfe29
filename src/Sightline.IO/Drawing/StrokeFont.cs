namespace Sightline.IO.Drawing;

/// <summary>A small sans-serif font of single strokes, so that a PNG has text on a machine with no fonts.</summary>
/// <remarks>
/// A glyph is strokes parted by spaces. A point is two hex digits, x and then y, on a grid where descenders reach 0,
/// the baseline is 3, small letters reach a and capitals d. A point after <c>~</c> is the corner that a curve rounds
/// off; between two such corners the curve passes through their midpoint.
/// </remarks>
internal static class StrokeFont
{
    private const double UnitsPerSize = 14.2, Baseline = 3, Spacing = 2.3;
    private const string Unknown = "03535d0d03";
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ–−’‘“”×";
    private const string Plain = "aaaaaaceeeeiiiinoooooouuuuyyAAAAAACEEEEIIIINOOOOOOUUUUY--''\"\"x";

    private static readonly Point2[] Dot = [new(-0.35, 0), new(0, 0.35), new(0.35, 0), new(0, -0.35), new(-0.35, 0)];

    private static readonly string[] Ascii =
    [
        "", "0d06 0303", "0d0a 2d2a", "133d 436d 0656 1a6a", // space ! " #
        "5b~4c~0c~08~58~54~1405 3e32", "037d 1d~2d~2a~0a~0d1d 66~76~73~53~5666", "73~1a~1d~4d~4a~07~03~5368", "0d0a", // $ % & '
        "2e~0b~0421", "0e~2b~2401", "2d29 0c4a 0a4c", "0868 3b35", // ( ) * +
        "1401", "0747", "0303", "024d", // , - . /
        "08~0d~6d~63~0308", "0b3d33 0353", "0b~1d~6d~69270363", "0c~1d~6d~6828~68~63~1304", // 0 1 2 3
        "535d0666", "5d1d08~29~69~63~1304", "5d~0d06~03~63~69~0906", "0d6d23", // 4 5 6 7
        "38~08~0d~6d~68~08~03~63~6838", "13~636a~6d~0d~07~676a", "0303 0909", "1401 1919", // 8 9 : ;
        "5b0855", "0666 0a6a", "0b5805", "0c~1d~5d~59~2826 2323", // < = > ?
        "6a65~95~9d~0d~0252 68~6a~3a~35~6568", "034d83 1676", "0838~68~6d3d0d0333~73~7838", "7c~6d~0d~03~6374", // @ A B C
        "030d2d~7d~732303", "6d0d0363 0858", "6d0d03 0858", "7c~6d~0d~03~737848", // D E F G
        "030d 737d 0878", "030d", "4d46~43~1304", "030d 6d06 2963", // H I J K
        "0d0353", "030d448d83", "030d737d", "08~0d~8d~83~0308", // L M N O
        "030d3d~6d~673707", "08~0d~8d~83~0308 5582", "030d3d~6d~683808 3863", "6c~5d~0d~09~67~63~1304", // P Q R S
        "0d8d 4d43", "0d07~03~73777d", "0d438d", "0d335c73ad", // T U V W
        "037d 0d73", "0d488d 4843", "0d6d0363", "2e0e0121", // X Y Z [
        "0d42", "0e2e2101", "0a2d4a", "0161", // \ ] ^ _
        "0d2b", "19~2a~5a5753 57~07~03~4355", "0d03 08~1a~5a~53~1305", "59~4a~0a~03~4354", // ` a b c
        "5d53 58~4a~0a~03~4355", "0757~5a~0a~03~4354", "4d~1d1a13 0a4a", "5a53~50~2011 58~4a~0a~03~4355", // d e f g
        "0d03 08~1a~5a5753", "030a 0d0d", "1a12~1000 1d1d", "0d03 5a06 2753", // h i j k
        "0d05~0313", "0a03 08~1a~4a4743 48~5a~8a8783", "0a03 08~1a~5a5753", "06~0a~6a~63~0306", // l m n o
        "0a00 08~1a~5a~53~1305", "5a50 58~4a~0a~03~4355", "0a03 07~0a3a", "59~4a~0a~07~56~53~1304", // p q r s
        "1c15~1343 0a4a", "0a06~03~4355 5a53", "0a336a", "0a234a638a", // t u v w
        "035a 0a53", "0a33 6a33~2000", "0a5a0353", "3e~1e~1807~16~1131", // x y z {
        "0e01", "0e~2e~2837~26~2101", "07~1a~4558", // | } ~
    ];

    /// <summary>About how wide a text is, in pixels. An SVG viewer's own font will differ a little.</summary>
    public static double Width(string text, double size) => text.Sum(letter => Advance(Glyph(letter))) * size / UnitsPerSize;

    public static List<Point2[]> Strokes(string text, Point2 position, Lettering lettering)
    {
        double unit = lettering.Size / UnitsPerSize;
        double x = position.X + (unit * Spacing / 2) - (Width(text, lettering.Size) * (int)lettering.Anchor / 2);
        List<Point2[]> strokes = [];
        foreach (string glyph in text.Select(Glyph))
        {
            foreach (List<Point2> stroke in Flatten(glyph))
                strokes.Add([.. stroke.Select(at => new Point2(x + (at.X * unit), position.Y - ((at.Y - Baseline) * unit)))]);
            x += Advance(glyph) * unit;
        }

        return strokes;
    }

    private static string Glyph(char letter) => letter switch
    {
        >= ' ' and <= '~' => Ascii[letter - ' '],
        '°' => "0b~0d~4d~49~090b",
        '²' => "0d~1e~3e~3c0939",
        '·' => "0808",
        '…' => "0303 3333 6363",
        _ => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int at ? Glyph(Plain[at]) : Unknown,
    };

    private static double Advance(string glyph) =>
        Spacing + Flatten(glyph).SelectMany(stroke => stroke).Select(point => point.X).DefaultIfEmpty(2).Max();

    private static IEnumerable<List<Point2>> Flatten(string glyph)
    {
        foreach (string stroke in glyph.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            List<Point2> points = [];
            for (int i = 0; i < stroke.Length; i += stroke[i] == '~' ? 3 : 2)
            {
                if (stroke[i] != '~')
                    points.Add(PointAt(stroke, i));
                else if (stroke[i + 3] != '~')
                    Curve(points, PointAt(stroke, i + 1), PointAt(stroke, i + 3));
                else
                    Curve(points, PointAt(stroke, i + 1), Midpoint(PointAt(stroke, i + 1), PointAt(stroke, i + 4)));
            }

            // A dot as thin as a stroke would be lost, and a decimal point with it.
            yield return points is [Point2 dot, Point2 end] && dot == end
                ? [.. Dot.Select(step => new Point2(dot.X + step.X, dot.Y + step.Y))]
                : points;
        }
    }

    private static Point2 PointAt(string stroke, int index) => new(Digit(stroke[index]), Digit(stroke[index + 1]));

    private static int Digit(char digit) => digit <= '9' ? digit - '0' : digit - 'a' + 10;

    private static Point2 Midpoint(Point2 a, Point2 b) => new((a.X + b.X) / 2, (a.Y + b.Y) / 2);

    // A conic arc from the last point. The corner's weight makes it a little fuller than a quarter ellipse.
    private static void Curve(List<Point2> points, Point2 corner, Point2 end)
    {
        Point2 start = points[^1];
        for (int step = 1; step <= 6; step++)
        {
            double t = step / 6.0, a = (1 - t) * (1 - t), b = 1.6 * t * (1 - t), c = t * t;
            double x = (a * start.X) + (b * corner.X) + (c * end.X), y = (a * start.Y) + (b * corner.Y) + (c * end.Y);
            points.Add(new Point2(x / (a + b + c), y / (a + b + c)));
        }
    }
}
