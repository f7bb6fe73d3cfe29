using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>An <see cref="Exit"/> code and a number that goes with it, together as wide as a coordinate.</summary>
internal struct Lane(int exit, int number)
{
    public int Number = number;

    // Last, so that its sign is the whole lane's.
    public int Exit = exit;
}

/// <summary>
/// The hot copy of a scene's mesh, which holds only what views read: the corners of its convex cells, one array a field.
/// A cell's corners are written counter-clockwise and then again, so that from any entry they are one vector load.
/// </summary>
internal sealed class CellTable
{
    // For each free triangle, its cell as a portal to its first corner.
    private readonly int[] cellOfTriangle;

    // Past a convex hull nothing can be hit, and each thin triangle out to the frame would cost every beam a step.
    private readonly bool endsAtHull;

    public CellTable(SceneMesh scene)
    {
        Triangulation mesh = scene.Triangles;
        ConvexCells cells = new(scene);
        endsAtHull = !scene.HasFloor && Hull.IsConvex(mesh);
        cellOfTriangle = new int[mesh.TriangleCount];
        int[] entries = new int[mesh.EdgeCount];
        int size = Number(scene, cells, entries);

        // A vector load at the last cell reads on past it.
        X = new double[size + ConvexCells.MostCorners];
        Y = new double[X.Length];
        Edges = new Lane[X.Length];
        for (int edge = 0; edge < entries.Length; edge++)
        {
            if (entries[edge] != 0)
                Write(scene, edge, entries);
        }
    }

    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>The edge that leaves each corner. Its number is a stop's wall, or a portal's half-edge.</summary>
    public Lane[] Edges { get; }

    /// <summary>The cell of a half-edge's triangle, as a portal to its first corner.</summary>
    public int CellOf(int edge) => cellOfTriangle[Triangulation.TriangleOf(edge)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 Corner(int position) => new(X[position], Y[position]);

    /// <summary>The door that is closed to a beam at a portal, or <see cref="SceneMesh.NoWall"/>.</summary>
    public int ClosedDoorAt(SceneMesh scene, int portal, DoorState? doors)
    {
        if ((portal & Exit.CareBit) == 0)
            return SceneMesh.NoWall;

        // A door is a portal from both sides.
        Lane wayBack = Edges[Exit.PositionOf(portal) + Exit.WaysOut(portal)];
        return wayBack.Exit < 0 ? SceneMesh.NoWall : scene.SightBlocker(scene.Triangles.Edges[wayBack.Number].Twin, doors);
    }

    // Gives each cell its place, and each edge of it the portal that enters by that edge. Returns the table's length.
    private int Number(SceneMesh scene, ConvexCells cells, int[] entries)
    {
        int size = 0;
        for (int triangle = 0; triangle < cellOfTriangle.Length; triangle++)
        {
            if (!scene.IsFree(3 * triangle))
                continue;

            int root = cells.RootOf(triangle);
            if (cellOfTriangle[root] == 0)
            {
                int corners = cells.CornerCount(root), edge = cells.Next(3 * root);
                if (size + (2 * corners) > Exit.PositionLimit)
                    throw new ArgumentException("The scene is too large: its cells do not fit the table that views read.");

                cellOfTriangle[root] = Exit.Portal(size, corners);
                for (int corner = 0; corner < corners; corner++, edge = cells.Next(edge))
                    entries[edge] = Exit.Portal(size + (corner + 1 == corners ? 0 : corner + 1), corners);
                size += (2 * corners) - 1;
            }

            cellOfTriangle[triangle] = cellOfTriangle[root];
        }

        return size;
    }

    private void Write(SceneMesh scene, int edge, int[] entries)
    {
        Triangulation mesh = scene.Triangles;
        HalfEdge half = mesh.Edges[edge];
        int first = Exit.PositionOf(CellOf(edge)), corners = Exit.WaysOut(entries[edge]) + 1;

        // The edge is the last of the run that its own entry starts. The cell's last edge is written only once.
        int late = Exit.PositionOf(entries[edge]) + corners - 1, early = late - corners < first ? late : late - corners;
        Lane lane = new(entries[half.Twin], edge);
        if (half.Tag >= 0 && lane.Exit != 0 && scene.HasDoor(edge))
            lane.Exit |= Exit.CareBit;
        else if (scene.SightBlocker(edge, null) is >= 0 and int wall)
            lane = new Lane(Exit.Stop(early), wall);
        else if (half.Tag == HalfEdge.Frame || (endsAtHull && half.Tag < 0 && Hull.IsLeftBy(mesh, edge)))
            lane = new Lane(Exit.Stop(early), Sector.Open);
        else if (!scene.HasFloor && Hull.IsOutside(mesh, half.Twin))
            lane.Exit |= Exit.CareBit;

        Point2 start = mesh.Points[half.Origin];
        X[early] = X[late] = start.X;
        Y[early] = Y[late] = start.Y;
        Edges[early] = Edges[late] = lane;
    }
}
