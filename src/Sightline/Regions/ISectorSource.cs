namespace Sightline.Regions;

/// <summary>An algorithm's finished working memory, from which a region's sectors can be written when they are needed.</summary>
internal interface ISectorSource
{
    /// <summary>Fills an empty fan, and leaves it arranged.</summary>
    void WriteSectors(SectorFan fan);
}
