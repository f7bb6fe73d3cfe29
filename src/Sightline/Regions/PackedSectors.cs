using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>A sector as numbers of points, or a mark. Its left ray is the next entry's <see cref="Ray"/>.</summary>
internal struct PackedSector
{
    /// <summary>In place of a wall: the next ray is this one, given by another of its points, or there is none.</summary>
    public const int SameRay = -1;

    /// <summary>In place of a wall: the directions up to the next ray are unseen.</summary>
    public const int Gap = -2;

    /// <summary>In place of a wall: the ends are those of an edge beyond the range, so the sector is open.</summary>
    public const int Beyond = int.MaxValue - 1;

    /// <summary>The wall's start vertex in the low half, and its end vertex in the high half.</summary>
    public ulong Ends;

    /// <summary>The vertex on the right ray, or the complement of an index into the loose points.</summary>
    public int Ray;

    public int Wall;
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
            if (entry.Wall >= 0)
            {
                ref Sector sector = ref sectors[next++];
                sector.Right = entry.Ray >= 0 ? points[entry.Ray] : LoosePoints[~entry.Ray];
                sector.Left = entries[i].Ray >= 0 ? points[entries[i].Ray] : LoosePoints[~entries[i].Ray];
                sector.A = points[(int)entry.Ends];
                sector.B = points[(int)(entry.Ends >> 32)];
                (sector.Wall, sector.StartsWedge) = (entry.Wall == PackedSector.Beyond ? Sector.Open : entry.Wall, followsGap);
            }

            followsGap = entry.Wall == PackedSector.Gap;
        }

        fan.JoinEnds();
    }
}
