namespace Sightline.Geometry;

/// <summary>A run of sectors that may still be growing while its outline is traced.</summary>
internal unsafe interface ISectorSupply
{
    /// <summary>Just past the last sector so far.</summary>
    Sector* End { get; }

    /// <summary>Writes four more sectors. Once it has written fewer, it writes none.</summary>
    void AddFour();
}

/// <summary>Sectors that are all written already.</summary>
internal readonly unsafe struct FinishedSectors(Sector* end) : ISectorSupply
{
    public Sector* End { get; } = end;

    public void AddFour()
    {
    }
}
