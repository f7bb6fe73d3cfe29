namespace Sightline.IO;

/// <summary>The units of a DXF drawing, by the value of its $INSUNITS.</summary>
internal static class DxfUnits
{
    private static readonly string?[] Names =
    [
        null, "inches", "feet", "miles", "millimetres", "centimetres", "metres", "kilometres", "microinches", "mils", "yards",
        "ångströms", "nanometres", "microns", "decimetres", "decametres", "hectometres", null, null, null, null, "US survey feet",
    ];

    public static string? Name(double code) => Names.ElementAtOrDefault((int)Math.Clamp(code, 0, Names.Length));

    /// <summary>0, for no unit, where DXF has none of that name.</summary>
    public static int Code(string? name) => Math.Max(0, Array.IndexOf(Names, name));
}
