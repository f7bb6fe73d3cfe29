using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Starts a view's first beams: one at each edge that faces the viewpoint, in the cells that it touches.</summary>
internal static class Seeding
{
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, it would slow the views that never come here.
    public static void Seed(
        SceneMesh scene, Place place, in ViewLimits limits, in ExactStep exact, RegionData region, BeamTree beams)
    {
        CellTable table = scene.Cells;
        if (place.Kind == PlaceKind.Inside && !limits.HasCone)
        {
            int cell = table.CellOf(place.Edge), first = Exit.PositionOf(cell);
            for (int position = first; position <= first + Exit.WaysOut(cell); position++)
                beams.AddBeam(table, position);
            beams.Add(table, first, Exit.End);
            return;
        }

        // The edges go into the fan to be clipped and cut into wedges, each position standing in for a wall.
        SectorFan fan = region.Fan;
        AddTouchedCells(scene, place, exact, region);
        fan.Arrange(limits);

        int ray = beams.Add(table, 0, Exit.Alias);
        foreach (ref readonly Sector part in fan.Sectors.Span)
            ray = AddPart(table, part, ray, beams);
        (beams.LinkOf(ray), beams.ExitOf(ray)) = (ray, Exit.End);
        fan.Clear();
    }

    /// <summary>The first of a cell's edges that a wedge from inside meets, and their count. It may meet one twice.</summary>
    /// <remarks>The masks have the corners on the wedge's side of each ray's line. None may be on a line.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Start, int Count) EdgesWithin(in Cone cone, int corners, uint pastRight, uint beforeLeft)
    {
        // A ray leaves by the edge at whose end its test changes.
        int start = (int)Bits.TrailingZeros(~pastRight & ((pastRight | (pastRight << corners)) >> 1));
        int end = (int)Bits.TrailingZeros(beforeLeft & ~((beforeLeft | (beforeLeft << corners)) >> 1));
        int goesRound = (end - start - (cone.IsConvex ? 0 : 1)) >> 31;
        return (start, end - start + 1 + (goesRound & corners));
    }

    /// <summary>Starts a cone from inside a cell, unless a corner is in line with one of its rays.</summary>
    public static bool TrySeedCone(CellTable table, int cell, in Cone cone, BeamTree beams)
    {
        Point2 eye = beams.Viewpoint;
        int first = Exit.PositionOf(cell), corners = Exit.WaysOut(cell) + 1;
        uint pastRight = 0, beforeLeft = 0;
        for (int i = 0; i < corners; i++)
        {
            Point2 corner = table.Corner(first + i);
            int right = Predicates.Orient(eye, cone.Right, corner), left = Predicates.Orient(eye, corner, cone.Left);
            if (right * left == 0 || !cone.IsWedge)
                return false;
            pastRight |= (uint)-right >> 31 << i;
            beforeLeft |= (uint)-left >> 31 << i;
        }

        (int start, int count) = EdgesWithin(cone, corners, pastRight, beforeLeft);
        beams.OpenCone(cone, Sketch.Direction(eye, cone.Right), Sketch.Direction(eye, cone.Left));
        int slot = beams.Count;
        for (int edge = start; edge < start + count; edge++)
            beams.AddBeam(table, first + (edge % corners));
        beams.Add(table, first + ((start + count) % corners), Exit.Alias);
        beams.CloseCone(slot, slot + count - 1);
        return true;
    }

    // Goes on from the last part's left ray, and returns this one's.
    private static int AddPart(CellTable table, in Sector part, int ray, BeamTree beams)
    {
        beams.MakeRoom();
        int beam = beams.AddBeam(table, part.Wall), end = beams.Add(table, part.Wall + 1, Exit.Alias);
        if (part.StartsWedge || ray == 0 || beams.PointOf(ray) != part.Right)
        {
            beams.ExitOf(ray) = part.StartsWedge ? Exit.Unseen : Exit.Alias;
            ray = beams.LeftOf(ray) = part.Right == part.A ? beam : beams.Add(part.Right, Exit.Alias);
        }

        int left = part.Left == part.B ? end : beams.Add(part.Left, Exit.Alias);
        (beams.LinkOf(beam), beams.LinkOf(ray)) = (ray, beam);
        return beams.LeftOf(beam) = beams.LeftOf(ray) = left;
    }

    private static void AddTouchedCells(SceneMesh scene, Place place, in ExactStep exact, RegionData region)
    {
        int rim = place.FirstRim, firstCell = -1, lastCell = -1;
        do
        {
            int cell = scene.Cells.CellOf(rim);
            if (scene.IsFree(rim) && cell != lastCell && cell != firstCell)
            {
                AddCell(scene, place, cell, exact, region);
                (firstCell, lastCell) = (firstCell < 0 ? cell : firstCell, cell);
            }

            rim = place.NextRim(scene.Triangles, rim);
        }
        while (rim != place.FirstRim);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddCell(SceneMesh scene, Place place, int cell, in ExactStep exact, RegionData region)
    {
        CellTable table = scene.Cells;
        Point2 viewpoint = region.Fan.Viewpoint;
        int first = Exit.PositionOf(cell), corners = Exit.WaysOut(cell) + 1, facing = 0;
        for (int corner = 0; corner < corners; corner++)
        {
            Point2 a = table.Corner(first + corner), b = table.Corner(first + corner + 1);
            if (Predicates.Orient(viewpoint, a, b) > 0 && !IsUnderfoot(scene.Triangles, place, a, b))
                facing |= 1 << corner;
            else
                exact.NoteEdgeOn(first + corner);
        }

        // The facing edges are one run, which starts after an edge that the viewpoint is in line with.
        int start = 0;
        while (start < corners && ((facing >> start) & 1) == 1)
            start++;
        for (int i = 0; i < corners; i++)
        {
            int corner = (start + i) % corners;
            Point2 a = table.Corner(first + corner), b = table.Corner(first + corner + 1);
            if (((facing >> corner) & 1) == 1)
                region.Add(a, b, a, b, first + corner);
        }
    }

    // On a bent wall the viewpoint counts as on an edge that it is a rounding away from.
    private static bool IsUnderfoot(Triangulation mesh, Place place, Point2 a, Point2 b) => place.Kind == PlaceKind.OnEdge &&
        ((a == mesh.Start(place.Edge) && b == mesh.End(place.Edge)) ||
            (b == mesh.Start(place.Edge) && a == mesh.End(place.Edge)));
}
