using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// The hot copy of a scene's mesh, which holds only what views read: the corners of its convex cells, one row a field.
/// A cell's corners are written counter-clockwise and then again, so that from any entry they are one vector load.
/// </summary>
internal sealed class CellTable
{
    // For each free triangle, its cell as a portal to its first corner.
    private readonly int[] cellOfTriangle;

    // The half-edge that leaves each corner.
    private readonly int[] halfEdges;

    // At a portal's position, one more than the door that alone decides whether it is open. It is empty with no doors.
    private readonly int[] onlyDoors;

    // Past a convex hull nothing can be hit, and each thin triangle out to the frame would cost every beam a step.
    private readonly bool endsAtHull;

    public CellTable(SceneMesh scene)
    {
        Triangulation mesh = scene.Triangles;
        ConvexCells cells = new(scene);
        endsAtHull = !scene.HasFloor && Hull.IsConvex(mesh);
        cellOfTriangle = new int[mesh.TriangleCount];
        byte[] corners = new byte[mesh.EdgeCount];
        Points = mesh.Points;
        Sketch = new Sketch(scene.Bounds, scene.HasFloor ? 0 : 1);
        Buffer<int> all = new(mesh.VertexCount);

        // A vector load at the last cell reads on past it.
        RowLength = Number(scene, cells, corners, all) + ConvexCells.MostCorners;
        Words = new int[4 * RowLength];
        halfEdges = new int[RowLength];
        onlyDoors = new int[scene.Walls.Doors.Count == 0 ? 0 : RowLength];
        BuiltDoors = new DoorState(scene.Walls);
        WriteAll(scene, corners);
        Grid = new CellGrid(this, Sketch.Of(scene.Bounds.Min), Sketch.Of(scene.Bounds.Max), all.Span);
    }

    /// <summary>Four rows: each corner's x and y as floats, the <see cref="Exit"/> of its next edge, and its vertex.</summary>
    public int[] Words { get; }

    public int RowLength { get; }

    public Sketch Sketch { get; }

    public CellGrid Grid { get; }

    /// <summary>The doors as they were built.</summary>
    public DoorState BuiltDoors { get; }

    /// <summary>The mesh's vertices.</summary>
    public Point2[] Points { get; }

    /// <summary>The cell of a half-edge's triangle, as a portal to its first corner; 0 if the triangle is not free.</summary>
    public int CellOf(int edge) => cellOfTriangle[Triangulation.TriangleOf(edge)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dot DotAt(int position) => Dot.FromBits(Words[position], Words[position + RowLength]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int ExitAt(int position) => ref Words[position + (2 * RowLength)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int VertexAt(int position) => ref Words[position + (3 * RowLength)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 Corner(int position) => Points[VertexAt(position)];

    /// <summary>The cell that a portal leads to, as a portal to its first corner.</summary>
    public int CellBeyond(int portal) => CellOf(halfEdges[Exit.PositionOf(portal)]);

    /// <summary>The wall that a sight line touches when it runs along the edge at a position. It is negative for none.</summary>
    public int WallAlong(SceneMesh scene, int position, DoorState? doors) =>
        ExitAt(position) < 0 ? Exit.WallOf(ExitAt(position)) : scene.EdgeOnWall(halfEdges[position], doors);

    /// <summary>For a portal with <see cref="Exit.ExactBit"/>: the door, if nothing else matters there; or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OnlyDoorAt(int portal) =>
        (uint)Exit.PositionOf(portal) < (uint)onlyDoors.Length ? onlyDoors[Exit.PositionOf(portal)] - 1 : -1;

    /// <summary>The door that is closed to a beam at a portal, or <see cref="SceneMesh.NoWall"/>.</summary>
    public int ClosedDoorAt(SceneMesh scene, int portal, DoorState? doors)
    {
        if ((portal & Exit.ExactBit) == 0)
            return SceneMesh.NoWall;

        if (OnlyDoorAt(portal) is >= 0 and int door)
            return (doors ?? BuiltDoors).Read(door) ? SceneMesh.NoWall : door;

        // A door is a portal from both sides.
        int wayBack = Exit.PositionOf(portal) + Exit.WaysOut(portal);
        return ExitAt(wayBack) < 0 ? SceneMesh.NoWall : scene.SightBlocker(scene.Triangles.Edges[halfEdges[wayBack]].Twin, doors);
    }

    // Lists the cells, and gives each its place and each of its edges a number from 1. Returns the table's length.
    private int Number(SceneMesh scene, ConvexCells cells, byte[] corners, Buffer<int> all)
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

                all.Add(cellOfTriangle[root] = Exit.Portal(size, count));
                for (int corner = 1, edge = 3 * root; corner <= count; corner++)
                    corners[edge = cells.Next(edge)] = (byte)corner;
                size += (2 * count) - 1;
            }

            cellOfTriangle[triangle] = cellOfTriangle[root];
        }

        return size;
    }

    // The cells' edges are sifted from the rest a batch at a time, with no branch to guess wrong.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteAll(SceneMesh scene, byte[] corners)
    {
        Span<int> batch = stackalloc int[256];
        for (int edge = 0; edge < corners.Length;)
        {
            int count = 0;
            for (int end = Math.Min(corners.Length, edge + batch.Length); edge < end; edge++)
                (batch[count], count) = (edge, count + (corners[edge] != 0 ? 1 : 0));
            foreach (int side in batch.Slice(0, count))
                Write(scene, side, corners);
        }
    }

    private void Write(SceneMesh scene, int edge, byte[] corners)
    {
        int cell = CellOf(edge), count = Exit.WaysOut(cell) + 1, position = Exit.PositionOf(cell) + corners[edge] - 1;

        // No run of corners needs the cell's last one a second time.
        int again = position + UnlessLast(corners[edge], count, count), vertex = scene.Triangles.Edges[edge].Origin;
        (int x, int y) = Sketch.Of(Points[vertex]).ToBits();
        Words[position] = Words[again] = x;
        Words[position + RowLength] = Words[again + RowLength] = y;
        ExitAt(position) = ExitAt(again) = ExitOf(scene, edge, corners);
        VertexAt(position) = VertexAt(again) = vertex;
        halfEdges[position] = halfEdges[again] = edge;
    }

    private int ExitOf(SceneMesh scene, int edge, byte[] corners)
    {
        Triangulation mesh = scene.Triangles;
        HalfEdge half = mesh.Edges[edge];
        if (scene.HasFloor && scene.IsPlain(edge))
        {
            // Walls and portals come in no order that a branch could guess.
            int isPortal = half.Tag >> 31;
            return (isPortal & Entry(half.Twin, corners)) | (~isPortal & Exit.Stop(half.Tag));
        }

        bool hasDoor = half.Tag >= 0 && corners[half.Twin] != 0 && scene.HasDoor(edge);
        if (!hasDoor && scene.SightBlocker(edge, null) is >= 0 and int wall)
            return Exit.Stop(wall);
        if (half.Tag == HalfEdge.Frame || (endsAtHull && half.Tag < 0 && Hull.IsLeftBy(mesh, edge)))
            return Exit.Open;

        int portal = Entry(half.Twin, corners);
        bool leadsToFrame = !scene.HasFloor && Hull.IsOutside(mesh, half.Twin);
        if (hasDoor && !leadsToFrame)
            onlyDoors[Exit.PositionOf(portal)] = scene.OnlyDoorOn(edge) + 1;
        return portal | (hasDoor || leadsToFrame ? Exit.ExactBit : 0);
    }

    // The portal that enters a cell by one of its edges: its corners start at that edge's end.
    private int Entry(int edge, byte[] corners)
    {
        int cell = CellOf(edge), count = Exit.WaysOut(cell) + 1;
        return Exit.Portal(Exit.PositionOf(cell) + UnlessLast(corners[edge], count, corners[edge]), count);
    }

    private static int UnlessLast(int corner, int count, int value) => value & ((corner - count) >> 31);
}
