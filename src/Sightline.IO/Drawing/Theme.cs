namespace Sightline.IO.Drawing;

/// <summary>The colours and styles that all pictures share. Colour-blind readers can tell the accents apart.</summary>
internal static class Theme
{
    public static readonly Colour Paper = Colour.Hex(0xFFFFFF);
    public static readonly Colour Ink = Colour.Hex(0x1F2A3C);
    public static readonly Colour Muted = Colour.Hex(0x667085);
    public static readonly Colour Ground = Colour.Hex(0xE6EAF0);
    public static readonly Colour Amber = Colour.Hex(0xE69F00);
    public static readonly Colour Sky = Colour.Hex(0x56B4E9);
    public static readonly Colour Green = Colour.Hex(0x009E73);
    public static readonly Colour Blue = Colour.Hex(0x0072B2);
    public static readonly Colour Red = Colour.Hex(0xD55E00);
    public static readonly Colour Pink = Colour.Hex(0xCC79A7);

    public static readonly Style Floor = new(Ground);
    public static readonly Style Solid = new(Colour.Hex(0x8792A6));
    public static readonly Style Wall = new(Stroke: Ink, Width: 2.2);
    public static readonly Style Door = new(Stroke: Red, Width: 3.4);
    public static readonly Style OpenDoor = new(Stroke: Red, Width: 1.3) { Dash = 4 };
    public static readonly Style Window = new(Stroke: Sky, Width: 3.4);
    public static readonly Style OneWay = new(Stroke: Pink, Width: 3);

    /// <summary>What is seen.</summary>
    public static readonly Style Seen = new(Colour.Hex(0xFFD45C, 0.8), Amber, 0.8);

    /// <summary>A second kind of region, such as a kernel.</summary>
    public static readonly Style Region = new(Sky.Faded(0.5), Blue, 1);

    public static readonly Style Viewpoint = new(Ink, Paper, 2);
    public static readonly Style Route = new(Stroke: Blue, Width: 2.6);
    public static readonly Style Blocked = new(Stroke: Muted, Width: 1.8) { Dash = 6 };

    // Samples of viridis, by Nathaniel Smith, Stéfan van der Walt and Eric Firing (CC0).
    private static readonly int[] HeatStops =
        [0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725];

    /// <summary>A colour for a value from 0 to 1, on a scale that grows steadily lighter.</summary>
    public static Colour Heat(double share)
    {
        double position = (share > 0 ? Math.Min(share, 1) : 0) * (HeatStops.Length - 1);
        int stop = Math.Min((int)position, HeatStops.Length - 2);
        return Colour.Hex(HeatStops[stop]).Towards(Colour.Hex(HeatStops[stop + 1]), position - stop);
    }
}
