using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// One step of the expansion, a corner at a time and with exact tests. It takes the close calls and the doors, and every
/// step where there are no vectors.
/// </summary>
internal readonly struct ExactStep(SceneMesh scene, DoorState? doors, RegionData region)
{
    /// <summary>Whether a portal has <see cref="Exit.ExactBit"/> only for an open door, and so needs no exact step.</summary>
    /// <remarks>It calls nothing, since a call would cost the hot loop its registers.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpenDoor(int portal) =>
        scene.Cells.OnlyDoorAt(portal) is >= 0 and int door && (doors ?? scene.Cells.BuiltDoors).Read(door);

    /// <summary>Notes the edge at a position of the table if it is a wall. It must be in line with the viewpoint.</summary>
    public void NoteEdgeOn(int position)
    {
        if (scene.Cells.WallAlong(scene, position, doors) is >= 0 and int wall)
            region.EdgeOn.Add(scene.Cells.Corner(position), scene.Cells.Corner(position + 1), wall);
    }

    /// <summary>Takes the first live beam across its cell, or stops it at a closed door.</summary>
    public void Take(BeamTree beams)
    {
        (ulong live, long firstLive) = beams.Live;
        beams.Live = new BeamSet(live & (live - 1), firstLive);
        int slot = (int)(firstLive + Bits.TrailingZeros(live)), portal = beams.ExitOf(slot);
        CellTable table = scene.Cells;
        if (table.ClosedDoorAt(scene, portal, doors) is not SceneMesh.NoWall and int door)
        {
            beams.ExitOf(slot) = Exit.Stop(door);
            return;
        }

        int right = beams.LinkOf(slot), left = beams.LeftOf(slot);
        int first = Exit.PositionOf(portal), last = first + Exit.WaysOut(portal);
        bool startsOnRay = Narrow(beams.Viewpoint, beams.PointOf(right), ref first, last, 1);
        bool endsOnRay = Narrow(beams.Viewpoint, beams.PointOf(left), ref last, first, -1);

        int link = beams.Count;
        for (int position = first; position < last; position++)
            beams.AddBeam(table, position);
        int end = beams.Add(table, last, Exit.Alias);

        // A corner on one of the beam's rays takes its place, so that a wall's end never needs constructing.
        beams.LeftOf(endsOnRay ? end : end - 1) = left;
        if (endsOnRay)
            beams.Count++;
        if (startsOnRay)
            (beams.LinkOf(right), beams.LeftOf(right)) = (end, link);
        else
            (beams.LinkOf(link), beams.LinkOf(right), beams.LeftOf(right)) = (right, link, beams.LeftOf(link));
    }

    // Moves one end of a run of corners inwards, past the edges that the beam misses. Returns whether it is then on the ray.
    private bool Narrow(Point2 viewpoint, Point2 ray, ref int end, int otherEnd, int inwards)
    {
        bool isOnRay = false;
        for (; end + inwards != otherEnd; end += inwards)
        {
            int side = inwards * Predicates.Orient(viewpoint, ray, scene.Cells.Corner(end + inwards));
            if (side > 0)
                break;
            if (side < 0)
                continue;
            isOnRay = true;
            if (Predicates.Orient(viewpoint, ray, scene.Cells.Corner(end)) == 0)
                NoteEdgeOn(Math.Min(end, end + inwards));
        }

        return isOnRay;
    }
}
