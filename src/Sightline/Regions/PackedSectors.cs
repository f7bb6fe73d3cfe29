using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>A sector as numbers of points, or a mark. Its left ray is the next entry's <see cref="Ray"/>.</summary>
internal struct PackedSector
{
    /// <summary>A mark: the next ray is this one, given by another of its points, or there is none.</summary>
    public const int SameRay = 0;

    /// <summary>A mark: the directions up to the next ray are unseen.</summary>
    public const int Gap = 1;

    /// <summary>A stop at an edge beyond the range, so that the sector is open.</summary>
    public const int Beyond = int.MinValue;

    /// <summary>The wall's start vertex in the low half, and its end vertex in the high half.</summary>
    public ulong Ends;

    /// <summary>The vertex on the right ray, or the complement of an index into the loose points.</summary>
    public int Ray;

    /// <summary>A mark; or if it is negative, <see cref="Beyond"/> or −2 less the wall's number.</summary>
    public int Stop;

    /// <summary>The wall that a negative <see cref="Stop"/> stands for.</summary>
    public static int WallOf(int stop) => stop == Beyond ? Sector.Open : -2 - stop;
}

/// <summary>A view's sectors in a fifth of the room. Most callers want only the corners, and never have them unpacked.</summary>
internal sealed class PackedSectors
{
    public Buffer<PackedSector> Entries { get; } = new();

    /// <summary>The scene's vertices.</summary>
    public Point2[] Points { get; set; } = [];

    /// <summary>Points on rays that pass through no vertex.</summary>
    public Buffer<Point2> LoosePoints { get; } = new();

    /// <summary>Fills an empty fan, and leaves it arranged.</summary>
    public void Unpack(SectorFan fan, int count)
    {
        ReadOnlySpan<PackedSector> entries = Entries.Span;
        Span<Sector> sectors = fan.Sectors.Extend(count);
        Point2[] points = Points;
        bool followsGap = false;
        for (int i = 1, next = 0; i < entries.Length; i++)
        {
            ref readonly PackedSector entry = ref entries[i - 1];
            if (entry.Stop < 0)
            {
                ref Sector sector = ref sectors[next++];
                sector.Right = entry.Ray >= 0 ? points[entry.Ray] : LoosePoints[~entry.Ray];
                sector.Left = entries[i].Ray >= 0 ? points[entries[i].Ray] : LoosePoints[~entries[i].Ray];
                sector.A = points[(int)entry.Ends];
                sector.B = points[(int)(entry.Ends >> 32)];
                (sector.Wall, sector.StartsWedge) = (PackedSector.WallOf(entry.Stop), followsGap);
            }

            followsGap = entry.Stop == PackedSector.Gap;
        }

        fan.JoinEnds();
    }
}
