using System.Runtime.CompilerServices;

namespace Sightline.Scenes;

/// <summary>A straight walk to a hub, with the list of the doors that it crosses.</summary>
internal readonly record struct HubLink(int To, int Doors, double Length);

/// <summary>The tangents between a scene's hubs, in every state of its doors. It is immutable.</summary>
internal sealed class HubGraph
{
    // A hub's links run from its own entry in firstLink to the next hub's.
    private readonly int[] firstLink;
    private readonly HubLink[] links;
    private readonly (int Edge, int Next)[] doorLists;

    private HubGraph(CornerTable table, HubLinker linker)
    {
        (Table, doorLists) = (table, linker.Doors.Span.ToArray());
        (firstLink, links) = (new int[table.HubCount + 1], new HubLink[2 * linker.Links.Count]);
        foreach ((int from, int to, _) in linker.Links.Span)
        {
            firstLink[from]++;
            firstLink[to]++;
        }

        for (int hub = 1; hub < firstLink.Length; hub++)
            firstLink[hub] += firstLink[hub - 1];
        foreach ((int from, int to, int doors) in linker.Links.Span)
        {
            double length = table.Corners[from].Point.DistanceTo(table.Corners[to].Point);
            links[--firstLink[from]] = new HubLink(to, doors, length);
            links[--firstLink[to]] = new HubLink(from, doors, length);
        }

        Landmarks = new LandmarkTable(this, linker.SpareLandmarks);
    }

    public CornerTable Table { get; }

    public LandmarkTable Landmarks { get; }

    /// <summary>Null where the graph would be too dense to repay its cost.</summary>
    public static HubGraph? TryBuild(SceneMesh scene)
    {
        CornerTable table = new(scene);
        HubLinker linker = new(table, new Walkway(scene, null));
        return linker.TryLinkAll() ? new HubGraph(table, linker) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<HubLink> LinksOf(int hub) => new(links, firstLink[hub], firstLink[hub + 1] - firstLink[hub]);

    /// <summary>Whether every door on a link's list is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreOpen(int doors, in Walkway way)
    {
        while (doors >= 0 && way.IsOpen(doorLists[doors].Edge))
            doors = doorLists[doors].Next;
        return doors < 0;
    }
}
