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
        byte[] corners = new byte[mesh.EdgeCount];
        int size = Number(scene, cells, corners);

        // A vector load at the last cell reads on past it.
        X = new double[size + ConvexCells.MostCorners];
        Y = new double[X.Length];
        Edges = new Lane[X.Length];
        for (int edge = 0; edge < corners.Length; edge++)
        {
            if (corners[edge] != 0)
                Write(scene, edge, corners);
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

    // Gives each cell its place, and each of its edges a number from 1. Returns the table's length.
    private int Number(SceneMesh scene, ConvexCells cells, byte[] corners)
    {
        int size = 0;
        for (int triangle = 0; triangle < cellOfTriangle.Length; triangle++)
        {
            if (!scene.IsFree(3 * triangle))
                continue;

            int root = cells.RootOf(triangle);
            if (cellOfTriangle[root] == 0)
            {
                int count = cells.CornerCount(root);
                if (size + (2 * count) > Exit.PositionLimit)
                    throw new ArgumentException("The scene is too large: its cells do not fit the table that views read.");

                cellOfTriangle[root] = Exit.Portal(size, count);
                for (int corner = 1, edge = 3 * root; corner <= count; corner++)
                    corners[edge = cells.Next(edge)] = (byte)corner;
                size += (2 * count) - 1;
            }

            cellOfTriangle[triangle] = cellOfTriangle[root];
        }

        return size;
    }

    private void Write(SceneMesh scene, int edge, byte[] corners)
    {
        Triangulation mesh = scene.Triangles;
        HalfEdge half = mesh.Edges[edge];
        int cell = CellOf(edge), count = Exit.WaysOut(cell) + 1, position = Exit.PositionOf(cell) + corners[edge] - 1;

        Lane lane;
        bool hasDoor = half.Tag >= 0 && corners[half.Twin] != 0 && scene.HasDoor(edge);
        bool needsCare = hasDoor || (!scene.HasFloor && Hull.IsOutside(mesh, half.Twin));
        if (!hasDoor && scene.SightBlocker(edge, null) is >= 0 and int wall)
            lane = new Lane(Exit.Stop(position), wall);
        else if (half.Tag == HalfEdge.Frame || (endsAtHull && half.Tag < 0 && Hull.IsLeftBy(mesh, edge)))
            lane = new Lane(Exit.Stop(position), Sector.Open);
        else
            lane = new Lane(Entry(half.Twin, corners) | (needsCare ? Exit.CareBit : 0), edge);

        // No run of corners needs the cell's last one a second time.
        int again = corners[edge] == count ? position : position + count;
        Point2 start = mesh.Points[half.Origin];
        X[position] = X[again] = start.X;
        Y[position] = Y[again] = start.Y;
        Edges[position] = Edges[again] = lane;
    }

    // The portal that enters a cell by one of its edges: its corners start at that edge's end.
    private int Entry(int edge, byte[] corners)
    {
        int cell = CellOf(edge), count = Exit.WaysOut(cell) + 1;
        return Exit.Portal(Exit.PositionOf(cell) + (corners[edge] == count ? 0 : corners[edge]), count);
    }
}
