using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Writes a finished expansion's beams, in order, as a region's sectors.</summary>
internal static unsafe class BeamOrder
{
    // Up to here, room for a sector a slot is cheaper than counting them.
    private const long SmallView = 4096;

    /// <summary>Leaves the region's fan arranged.</summary>
    public static void ToSectors(in Wave wave, SceneMesh scene, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        SectorFan fan = region.Fan;
        int capacity = fan.Sectors.Reserve(0).Length;
        int most = wave.Count <= capacity || (capacity > 0 && wave.Count < SmallView) ? (int)wave.Count : CountBeams(wave);
        fixed (Sector* first = fan.Sectors.Reserve(most + FanOutline.Overrun))
        {
            BeamChain chain = new(wave, first);
            fan.RaysAreWallEnds = true;

            // The walk waits on memory and the outline on arithmetic, so where nothing will be clipped they run together.
            if (scene.HasFloor && !limits.HasRange && limits.Bounds is null && chain.Current != Exit.Unseen)
                FanOutline.TraceAhead(fan, region.Vertices, first, most, ref chain);
            while (chain.Current != Exit.End)
                AddWedge(ref chain, scene, doors, fan);

            fan.Sectors.Count = (int)(chain.End - first);
            region.HasOpenSector = chain.Walls < 0;
        }

        fan.JoinEnds();
    }

    private static void AddWedge(ref BeamChain chain, SceneMesh scene, DoorState? doors, SectorFan fan)
    {
        Sector* start = chain.End;
        bool followsGap = chain.Current == Exit.Unseen;
        if (followsGap)
            chain.MoveOn();

        for (chain.AddStops(); chain.Current is not (Exit.End or Exit.Unseen); chain.AddStops())
        {
            if (chain.Current == chain.Previous)
                (chain.End[-1].Left, fan.Traced) = (chain.Left, default);
            else
                chain.Add(AtPortal(chain, scene, doors));
            chain.MoveOn();
        }

        if (followsGap)
            start->StartsWedge = true;
    }

    // The beam was left at a closed door, or beyond the range.
    private static Sector AtPortal(in BeamChain chain, SceneMesh scene, DoorState? doors)
    {
        CellTable table = scene.Cells;
        int portal = chain.Current, position = Exit.PositionOf(portal), door = table.ClosedDoorAt(scene, portal, doors);
        Point2 a = table.Corner(position), b = table.Corner(position + Exit.WaysOut(portal));
        return new Sector(chain.Right, chain.Left, a, b, door == SceneMesh.NoWall ? Sector.Open : door);
    }

    private static int CountBeams(in Wave wave)
    {
        int count = 0;
        for (BeamChain chain = new(wave, null); chain.Current != Exit.End; chain.MoveOn())
            count++;
        return count;
    }
}
