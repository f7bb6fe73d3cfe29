using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Finds the nodes that one node sees. Triangular expansion finds those strictly inside its beams. The rays between beams
/// graze vertices, and can go on where no beam does, so each is followed as two lanes: a hair to its left and to its right.
/// A wall that reaches into a lane ends it, and the other lane revives it wherever no wall lies between them.
/// </summary>
internal sealed class GraphLinker(GraphSites sites)
{
    private const int Ended = -1;

    private readonly Triangulation mesh = sites.Scene.Triangles;
    private readonly Buffer<(int Edge, Point2 Right, Point2 Left)> beams = new();
    private readonly Buffer<int> seen = new();

    // One more than the last node that saw each node.
    private readonly int[] seenBy = new int[sites.Nodes.Count];
    private int stamp;
    private Point2 origin;

    public int[] SeenFrom(int node)
    {
        (Place place, int rim, int count) = sites.Wedges[node];
        origin = sites.Nodes[node].Point;
        seenBy[node] = stamp = node + 1;
        seen.Clear();
        if (sites.StartsWedge(place, rim))
            Graze(mesh.Start(rim), rim, Ended);
        for (; count > 0; count--)
        {
            for (int resident = sites.LastResident(rim); resident >= 0; resident = sites.Residents[resident].Previous)
                Link(sites.Residents[resident].Node);

            int next = place.NextRim(mesh, rim);
            Graze(mesh.End(rim), sites.StartsWedge(place, next) ? Ended : next, rim);
            beams.Add((rim, mesh.Start(rim), mesh.End(rim)));
            rim = next;
        }

        while (beams.Count > 0)
            Spread(beams.Pop());

        int[] nodes = seen.Span.ToArray();
        Array.Sort(nodes);
        return nodes;
    }

    private void Spread((int Edge, Point2 Right, Point2 Left) beam)
    {
        if (!LetsSightThrough(beam.Edge))
            return;

        LinkBeyond(beam.Edge, beam.Right, beam.Left, 1);
        int entry = mesh.Edges[beam.Edge].Twin, rightExit = Triangulation.Next(entry), leftExit = Triangulation.Previous(entry);
        Point2 apex = mesh.Start(leftExit);
        bool goesRight = Predicates.Orient(origin, beam.Right, apex) > 0,
            goesLeft = Predicates.Orient(origin, apex, beam.Left) > 0;
        if (goesRight)
            beams.Add((rightExit, beam.Right, goesLeft ? apex : beam.Left));
        if (goesLeft)
            beams.Add((leftExit, goesRight ? apex : beam.Right, beam.Left));
        if (goesRight && goesLeft)
            Graze(apex, leftExit, rightExit);
    }

    // Follows the ray on from a vertex. The left lane's next edge starts at that vertex, and the right lane's ends there.
    private void Graze(Point2 ray, int left, int right)
    {
        while (left != Ended || right != Ended)
        {
            left = Advance(ray, left);
            right = Advance(ray, right) is var spoke and not Ended ? Triangulation.Previous(spoke) : Ended;
            if (left == Ended && right != Ended)
                left = Revive(ray, Triangulation.Next(right), mesh.End(Triangulation.Next(right)), 1);
            else if (right == Ended && left != Ended)
                right = Revive(ray, Triangulation.Previous(left), mesh.Start(Triangulation.Previous(left)), -1);
        }
    }

    // Takes a lane to the next vertex on the ray, and returns the half-edge that leaves it in the lane's last triangle.
    private int Advance(Point2 ray, int edge)
    {
        while (edge != Ended && LetsSightThrough(edge))
        {
            LinkBeyond(edge, ray, ray, 0);
            int entry = mesh.Edges[edge].Twin, leftExit = Triangulation.Previous(entry);
            int side = Predicates.Orient(origin, ray, mesh.Start(leftExit));
            if (side == 0)
                return leftExit;
            edge = side > 0 ? Triangulation.Next(entry) : leftExit;
        }

        return Ended;
    }

    // The next edge of an ended lane. It is the live lane's other edge at the vertex, unless that edge lies along the ray.
    private int Revive(Point2 ray, int edge, Point2 farEnd, int lane)
    {
        if (Predicates.Orient(origin, ray, farEnd) != 0)
            return edge;

        int twin = mesh.Edges[edge].Twin;
        return sites.IsWall(edge) ? Ended : lane > 0 ? Triangulation.Next(twin) : Triangulation.Previous(twin);
    }

    private bool LetsSightThrough(int edge) =>
        mesh.Edges[edge].Tag != HalfEdge.Frame && sites.Scene.SightBlocker(edge, sites.Doors) == SceneMesh.NoWall;

    // Links the nodes in the triangle past an edge that are strictly between two rays (side 1), or on one (side 0).
    private void LinkBeyond(int edge, Point2 right, Point2 left, int side)
    {
        for (int index = sites.LastResident(mesh.Edges[edge].Twin); index >= 0; index = sites.Residents[index].Previous)
        {
            (Point2 point, int node, _) = sites.Residents[index];
            if (seenBy[node] != stamp &&
                Predicates.Orient(origin, right, point) == side && Predicates.Orient(origin, point, left) == side &&
                Predicates.Orient(mesh.Start(edge), mesh.End(edge), point) < 0)
            {
                Link(node);
            }
        }
    }

    private void Link(int node)
    {
        if (seenBy[node] == stamp)
            return;
        seenBy[node] = stamp;
        seen.Add(node);
    }
}
