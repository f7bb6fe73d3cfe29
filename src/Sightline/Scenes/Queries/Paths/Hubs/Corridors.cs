using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Splits free space into junction triangles and the corridors between them (Kapoor, Maheshwari and Mitchell 1997). A shortest
/// path that goes right through a corridor keeps within its hourglass: the two taut strings along its sides.
/// <code>
///      junction   ____/\__      junction
///          |\o___/  dead  \___o/|
///          | |  ``--o--o--``  | |       o  on the hourglass
///          |/o-----o__o-------o\|
/// </code>
/// Triangles at doors are junctions too, so corridors are the same in every state. So are enough others to keep each piece small.
/// </summary>
internal sealed class Corridors
{
    // In triangles, with its dead ends. An end of a path floods its whole piece, and smaller pieces make more hubs.
    private const int LargestPiece = 64;

    private const Passage Shut = Passage.Wall | Passage.DeadEnd;

    private readonly Triangulation mesh;
    private readonly Passage[] marks;

    // For each triangle: its ways out that are no dead ends, or 0 once it has been dealt with; and its size with its dead ends.
    private readonly byte[] exits;
    private readonly int[] sizes;
    private readonly Buffer<int> junctions = new();
    private readonly Buffer<(int Spoke, int Side)> sleeve = new();
    private readonly Buffer<int> funnel = new();

    private Corridors(Triangulation mesh) => (this.mesh, marks, exits, sizes) =
        (mesh, new Passage[mesh.EdgeCount], new byte[mesh.TriangleCount], new int[mesh.TriangleCount]);

    /// <summary>The marks of every half-edge.</summary>
    public static Passage[] Mark(SceneMesh scene)
    {
        Corridors corridors = new(scene.Triangles);
        corridors.MarkWallsAndDoors(scene);
        corridors.PeelDeadEnds();
        corridors.FollowAll();
        return corridors.marks;
    }

    private void MarkWallsAndDoors(SceneMesh scene)
    {
        HalfEdge[] edges = mesh.Edges;
        for (int triangle = 0; triangle < exits.Length; triangle++)
        {
            if (!scene.IsFree(3 * triangle))
                continue;

            Passage all = Passage.None;
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                all |= marks[edge] = edges[edge].Tag == HalfEdge.Untagged ? Passage.None
                    : !scene.IsFree(edges[edge].Twin) ? Passage.Wall
                    : scene.HasDoor(edge) ? Passage.Door
                    : scene.WalkBlocker(edge, null) == SceneMesh.NoWall ? Passage.None
                    : Passage.Wall;
                exits[triangle] += (byte)(marks[edge] == Passage.Wall ? 0 : 1);
            }

            sizes[triangle] = 1;
            if ((all & Passage.Door) != 0)
                MakeJunction(triangle);
        }
    }

    private void PeelDeadEnds()
    {
        for (int first = 0; first < exits.Length; first++)
        {
            for (int triangle = first; exits[triangle] == 1 && !IsJunction(triangle);)
            {
                if (sizes[triangle] > LargestPiece)
                {
                    MakeJunction(triangle);
                    break;
                }

                int exit = 3 * triangle;
                while ((marks[exit] & Shut) != 0)
                    exit++;
                int mouth = mesh.Edges[exit].Twin, parent = Triangulation.TriangleOf(mouth);
                marks[mouth] |= Passage.DeadEnd;
                exits[triangle] = 0;
                exits[parent]--;
                sizes[parent] += sizes[triangle];
                triangle = parent;
            }
        }
    }

    private void FollowAll()
    {
        for (int triangle = 0; triangle < exits.Length; triangle++)
        {
            if (exits[triangle] == 3 && !IsJunction(triangle))
                MakeJunction(triangle);
        }

        // What is left after the first round are rings with no junction.
        for (int triangle = 0; triangle < exits.Length; triangle++)
        {
            while (junctions.Count > 0)
            {
                for (int edge = 3 * junctions.Pop(), end = edge + 3; edge < end; edge++)
                {
                    if ((marks[edge] & Shut) == 0)
                        Follow(mesh.Edges[edge].Twin);
                }
            }

            if (exits[triangle] == 2 && !IsJunction(triangle))
                MakeJunction(triangle--);
        }
    }

    // Walks a corridor from its mouth, and lists each new vertex with its side: 1 for the left.
    private void Follow(int entry)
    {
        int left = entry, right = Triangulation.Next(entry), size = 0;
        sleeve.Clear();
        for (int triangle; exits[triangle = Triangulation.TriangleOf(entry)] == 2 && !IsJunction(triangle);)
        {
            if ((size += sizes[triangle]) > LargestPiece)
            {
                MakeJunction(triangle);
                break;
            }

            int rightExit = Triangulation.Next(entry), leftExit = Triangulation.Previous(entry);
            bool leavesRight = (marks[rightExit] & Shut) == 0;
            sleeve.Add((leftExit, leavesRight ? 1 : -1));
            exits[triangle] = 0;
            entry = mesh.Edges[leavesRight ? rightExit : leftExit].Twin;
        }

        if (sleeve.Count > 1)
        {
            PullTaut(left, right, 1);
            PullTaut(right, left, -1);
        }
    }

    // The funnel of Lee and Preparata (1984), in one array with the left chain running down from the apex and the right chain up.
    // A vertex that the string only grazes stays on it, since no beam need pass there.
    private void PullTaut(int start, int opposite, int side)
    {
        int[] spokes = funnel.Reserve((2 * sleeve.Count) + 5);
        int apex = sleeve.Count + 2, leftTip = Math.Min(apex, apex + side), rightTip = Math.Max(apex, apex + side);
        (spokes[apex], spokes[apex + side]) = (start, opposite);
        foreach ((int spoke, int turn) in sleeve.Span)
        {
            Point2 point = mesh.Start(spoke);
            ref int tip = ref turn > 0 ? ref leftTip : ref rightTip;
            int otherTip = turn > 0 ? rightTip : leftTip;
            while (tip != apex && turn * Predicates.Orient(mesh.Start(spokes[tip + turn]), mesh.Start(spokes[tip]), point) < 0)
                tip += turn;
            while (tip == apex && apex != otherTip &&
                turn * Predicates.Orient(mesh.Start(spokes[apex]), mesh.Start(spokes[apex + turn]), point) <= 0)
            {
                marks[spokes[tip = apex += turn]] |= Passage.Hourglass;
            }

            spokes[tip -= turn] = spoke;
        }

        for (int i = side > 0 ? leftTip : rightTip; i != apex; i += side)
            marks[spokes[i]] |= Passage.Hourglass;
    }

    private bool IsJunction(int triangle) => (marks[3 * triangle] & Passage.Junction) != 0;

    private void MakeJunction(int triangle)
    {
        junctions.Add(triangle);
        foreach (ref Passage mark in marks.AsSpan(3 * triangle, 3))
            mark |= Passage.Junction;
    }
}
