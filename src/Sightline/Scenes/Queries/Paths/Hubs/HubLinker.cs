using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Finds the straight walks that are tangent to a hub at each end, each once, from its lower end.</summary>
internal sealed class HubLinker(CornerTable table, Walkway way)
{
    // For each triangle of the mesh. A build takes as long as about nine steps a triangle, so all is done within five builds.
    private const int MostSteps = 24, MostLinks = 3, MostStepsWithLandmarks = 38;

    // However small the map, this much work is allowed.
    private const int LeastTriangles = 128;

    // Hubs are taken in rounds that are each spread over the map, so that the first foretells the cost of all.
    private const int Rounds = 8;

    private readonly CornerSweep sweep = new();
    private readonly int[] linkedFrom = new int[table.HubCount];

    public Buffer<(int From, int To, int Doors)> Links { get; } = new(4 * table.HubCount);

    /// <summary>Lists of doors' edges that share their tails. A link holds the index of its first, or −1.</summary>
    public Buffer<(int Edge, int Next)> Doors { get; } = new();

    /// <summary>
    /// How many landmarks the time that is left will pay for. Each takes about three steps a hub, and one a link.
    /// </summary>
    public long SpareLandmarks =>
        ((MostStepsWithLandmarks * Triangles) - sweep.Steps) / ((3L * table.HubCount) + Links.Count + 1);

    private long Triangles => Math.Max(table.Mesh.TriangleCount, LeastTriangles);

    private CornerTable Table => table;

    /// <summary>Links every hub, or gives up where hubs see so many others that the graph would not repay its cost.</summary>
    public bool TryLinkAll()
    {
        for (int round = 0; round < Rounds; round++)
        {
            long share = Triangles * Math.Min(round + 2, Rounds) / Rounds;
            for (int hub = round; hub < table.HubCount; hub += Rounds)
            {
                Link(hub);
                if (sweep.Steps > MostSteps * share || Links.Count > MostLinks * share)
                    return false;
            }
        }

        return true;
    }

    private void Link(int hub)
    {
        (Triangulation mesh, PathCorner corner) = (table.Mesh, table.Corners[hub]);
        LinkListener listener = new(this, hub, corner.Point);
        if (!corner.IsAtDoor)
        {
            // The tangents of a corner are what it hides from each of its own walls.
            Point2 one = mesh.Points[corner.FirstEnd], other = mesh.Points[corner.LastEnd];
            sweep.Shadow(table, one, way.FindShadow(one, corner.First, 1), 1, corner, ref listener);
            sweep.Shadow(table, other, way.FindShadow(other, corner.Last, -1), -1, corner, ref listener);
            return;
        }

        for (int spoke = corner.First; ; spoke = mesh.TurnLeft(spoke))
        {
            sweep.Across(table, corner.Point, Triangulation.Next(spoke), ref listener);
            if (spoke == corner.Last)
                break;
        }

        // A link of no length leads through the door, into the next wedge of the same vertex.
        if ((table.Marks[corner.First] & Passage.Door) != 0)
        {
            Doors.Add((corner.First, Walkway.None));
            int beyond = CornerTable.CornerOf(table.Marks[Triangulation.Next(mesh.Edges[corner.First].Twin)]);
            Links.Add((hub, beyond, Doors.Count - 1));
        }
    }

    private readonly struct LinkListener(HubLinker linker, int hub, Point2 from) : ISweepListener
    {
        public bool WantsDeadEnd(int mouth) => false;

        public bool Wants(Point2 eye, in WalkBeam beam) =>
            beam.Right.Sense * (beam.Right.Point.Y - eye.Y) >= 0 || beam.Left.Sense * (beam.Left.Point.Y - eye.Y) >= 0;

        public bool TryCrossDoor(ref WalkBeam beam)
        {
            linker.Doors.Add((beam.Edge, beam.Doors));
            beam.Doors = linker.Doors.Count - 1;
            return true;
        }

        public void Enter(Point2 eye, int edge, int vertex, in WalkBeam beam)
        {
            // Links have no target.
        }

        public void Reach(int corner, int spoke, in WalkBeam beam)
        {
            if (linker.Table.IsHub(corner) && linker.linkedFrom[corner] != hub + 1 &&
                Predicates.HalfTurn(from, linker.Table.Corners[corner].Point) == 0)
            {
                linker.linkedFrom[corner] = hub + 1;
                linker.Links.Add((hub, corner, beam.Doors));
            }
        }
    }
}
