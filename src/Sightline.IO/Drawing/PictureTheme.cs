namespace Sightline.IO;

/// <summary>The colours and styles that all pictures share. Colour-blind readers can tell the accents apart.</summary>
public static class PictureTheme
{
    /// <summary>The page.</summary>
    public static readonly Colour Paper = Colour.Hex(0xFFFFFF);

    /// <summary>Text and walls.</summary>
    public static readonly Colour Ink = Colour.Hex(0x1F2A3C);

    /// <summary>Lesser text and lines.</summary>
    public static readonly Colour Muted = Colour.Hex(0x667085);

    /// <summary>Floors.</summary>
    public static readonly Colour Ground = Colour.Hex(0xE6EAF0);

    /// <summary>An accent.</summary>
    public static readonly Colour Amber = Colour.Hex(0xE69F00);

    /// <summary>An accent.</summary>
    public static readonly Colour Sky = Colour.Hex(0x56B4E9);

    /// <summary>An accent.</summary>
    public static readonly Colour Green = Colour.Hex(0x009E73);

    /// <summary>An accent.</summary>
    public static readonly Colour Blue = Colour.Hex(0x0072B2);

    /// <summary>An accent.</summary>
    public static readonly Colour Red = Colour.Hex(0xD55E00);

    /// <summary>An accent.</summary>
    public static readonly Colour Pink = Colour.Hex(0xCC79A7);

    /// <summary>A floor.</summary>
    public static readonly MarkStyle Floor = new(Ground);

    /// <summary>An obstacle.</summary>
    public static readonly MarkStyle Solid = new(Colour.Hex(0x8792A6));

    /// <summary>A wall.</summary>
    public static readonly MarkStyle Wall = new(Stroke: Ink, Width: 2.2);

    internal static readonly MarkStyle Door = new(Stroke: Red, Width: 3.4);
    internal static readonly MarkStyle OpenDoor = new(Stroke: Red, Width: 1.3) { Dash = 4 };
    internal static readonly MarkStyle Window = new(Stroke: Sky, Width: 3.4);
    internal static readonly MarkStyle Curtain = new(Stroke: Green, Width: 2.6) { Dash = 5 };
    internal static readonly MarkStyle OneWay = new(Stroke: Pink, Width: 3);

    /// <summary>What is seen.</summary>
    public static readonly MarkStyle Seen = new(Colour.Hex(0xFFD45C, 0.8), Amber, 0.8);

    /// <summary>A second kind of region, such as a kernel.</summary>
    public static readonly MarkStyle Region = new(Sky.Faded(0.5), Blue, 1);

    /// <summary>A viewer's dot.</summary>
    public static readonly MarkStyle Viewpoint = new(Ink, Paper, 2);

    /// <summary>A path or a clear sight line.</summary>
    public static readonly MarkStyle Route = new(Stroke: Blue, Width: 2.6);

    /// <summary>A blocked sight line.</summary>
    public static readonly MarkStyle Blocked = new(Stroke: Muted, Width: 1.8) { Dash = 6 };

    /// <summary>A heat map's cell that has no value.</summary>
    public static readonly MarkStyle Blank = new(Colour.Hex(0xC4B9AC));

    // By HeatPalette. None is dark, so that walls need no pale rim.
    private static readonly int[][] HeatStops =
    [
        [0x7353C9, 0x4C78D0, 0x2599BE, 0x1FB398, 0x62C95F, 0xB4DA38, 0xFDE725],
        [0x3C78C3, 0x77A9DA, 0xBCD7EB, 0xFAFAF7, 0xF9CBB0, 0xEC8F6C, 0xD14B3C],
        [0xE8706A, 0xD9A441, 0x8DBD4F, 0x35BBA4, 0x569CE8, 0xB97BDB, 0xE8706A],
    ];

    /// <summary>One of any number of colours, for things that only need telling apart.</summary>
    public static Colour Hue(int index)
    {
        // Steps of the golden angle keep neighbours far apart in hue; three tints part those that come near.
        double angle = 4.2 + (index * Math.PI * (3 - Math.Sqrt(5))), level = 150 + (22 * (index % 3));
        return new Colour(Channel(0), Channel(1), Channel(2), 255);

        byte Channel(int third) => (byte)(level + (60 * Math.Cos(angle - (third * 2 * Math.PI / 3))));
    }

    /// <summary>A colour for a value from 0 to 1.</summary>
    public static Colour Heat(double share, HeatPalette palette = HeatPalette.Sequential)
    {
        int[] stops = HeatStops[(int)palette];
        double position = (share > 0 ? Math.Min(share, 1) : 0) * (stops.Length - 1);
        int stop = Math.Min((int)position, stops.Length - 2);
        return Colour.Hex(stops[stop]).Towards(Colour.Hex(stops[stop + 1]), position - stop);
    }
}
