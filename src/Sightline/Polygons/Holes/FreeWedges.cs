using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Which directions lead from the viewpoint into free space. The rings' winding number is counted just clockwise of +x,
/// and changes at each edge that touches the viewpoint. Free space has the number 1.
/// </summary>
internal sealed class FreeWedges(Compass compass)
{
    private readonly Buffer<WedgeRay> rays = new();
    private readonly Buffer<Step> steps = new();

    public int Winding { get; set; }

    /// <summary>Whether the viewpoint is on the boundary.</summary>
    public bool IsTouching => rays.Count > 0;

    public void Reset(bool isOpenPlane)
    {
        rays.Clear();
        Winding = isOpenPlane ? 1 : 0;
    }

    /// <summary>Notes that the boundary comes to the viewpoint from one vertex and leaves it for another.</summary>
    public void AddPass(int from, int to)
    {
        rays.Add(new WedgeRay(compass.Of(from), -1));
        rays.Add(new WedgeRay(compass.Of(to), 1));
    }

    /// <summary>Adds the other directions to the merge as solid. Returns false when no direction is free.</summary>
    public bool MaskInto(ProfileMerge merge)
    {
        if (!IsTouching)
            return Winding > 0;

        HeapSort.Sort(rays.Span, new ByBearing(compass));
        int winding = Winding;
        bool anyFree = winding > 0;
        steps.Clear();
        steps.Add(new Step(compass.Axis(-1), anyFree ? Front.Open : Front.Solid));
        for (int i = 0; i < rays.Count; i++)
        {
            winding += rays[i].Change;
            if (i + 1 < rays.Count && compass.Compare(rays[i].Bearing, rays[i + 1].Bearing) == 0)
                continue;
            steps.Add(new Step(rays[i].Bearing, winding > 0 ? Front.Open : Front.Solid));
            anyFree |= winding > 0;
        }

        merge.Add(steps.Span);
        return anyFree;
    }

    private readonly record struct WedgeRay(Bearing Bearing, int Change);

    private readonly struct ByBearing(Compass compass) : IComparer<WedgeRay>
    {
        public int Compare(WedgeRay x, WedgeRay y) => compass.Compare(x.Bearing, y.Bearing);
    }
}
