using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// One step of a <see cref="Wave"/>, a corner at a time and with exact tests. It takes the close calls and the doors,
/// and every step where there are no vectors.
/// </summary>
internal readonly unsafe struct ExactStep(SceneMesh scene, DoorState? doors, RegionData region)
{
    /// <summary>Notes the edge at a position of the table if it is a wall. It must be in line with the viewpoint.</summary>
    public void NoteEdgeOn(int position)
    {
        Lane edge = scene.Cells.Edges[position];
        int wall = edge.Exit < 0 ? edge.Number : scene.EdgeOnWall(edge.Number, doors);
        if (wall >= 0)
            region.EdgeOn.Add(scene.Cells.Corner(position), scene.Cells.Corner(position + 1), wall);
    }

    /// <summary>Takes the wave's current beam across its cell, or leaves it at a closed door.</summary>
    public void Take(ref Wave wave)
    {
        long slot = wave.Current;
        wave.Live &= wave.Live - 1;
        int portal = wave.Beams[slot].Exit, rightNumber = wave.Beams[slot].Number, leftNumber = wave.Beams[slot + 1].Number;
        CellTable table = scene.Cells;
        if (table.ClosedDoorAt(scene, portal, doors) != SceneMesh.NoWall)
            return;

        // A corner on one of the beam's rays takes its place, so that a wall's end never needs constructing.
        Point2 viewpoint = wave.Viewpoint, right = new(wave.X[slot], wave.Y[slot]), left = new(wave.X[slot + 1], wave.Y[slot + 1]);
        int position = Exit.PositionOf(portal), last = position + Exit.WaysOut(portal);
        for (; position + 1 < last; position++)
        {
            int side = Predicates.Orient(viewpoint, right, table.Corner(position + 1));
            if (side > 0)
                break;
            if (side < 0)
                continue;
            right = table.Corner(position + 1);
            NoteIfEdgeOn(viewpoint, position);
        }

        for (; last - 1 > position; last--)
        {
            int side = Predicates.Orient(viewpoint, table.Corner(last - 1), left);
            if (side > 0)
                break;
            if (side < 0)
                continue;
            left = table.Corner(last - 1);
            NoteIfEdgeOn(viewpoint, last - 1);
        }

        wave.Heirs[rightNumber] = (int)wave.Count;
        Add(ref wave, right, new Lane(table.Edges[position].Exit, rightNumber));
        while (++position < last)
            Add(ref wave, table.Corner(position), new Lane(table.Edges[position].Exit, (int)wave.Count));
        Add(ref wave, left, new Lane(Exit.End, leftNumber));
    }

    private static void Add(ref Wave wave, Point2 through, Lane beam)
    {
        long slot = wave.Count++;
        (wave.X[slot], wave.Y[slot], wave.Beams[slot], wave.Heirs[slot]) = (through.X, through.Y, beam, (int)slot);
        wave.Children |= (Exit.IsPortal(beam.Exit) ? 1UL : 0) << (int)(slot - wave.FirstChild);
    }

    private void NoteIfEdgeOn(Point2 viewpoint, int position)
    {
        if (Predicates.Orient(viewpoint, scene.Cells.Corner(position), scene.Cells.Corner(position + 1)) == 0)
            NoteEdgeOn(position);
    }
}
