using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Lists the half-edges that stop walking, and have free space on their left, nearest first.</summary>
internal sealed class WallsByDistance
{
    private readonly Marks entered = new();
    private readonly OpenList<int> edges = new();
    private Point2 point;

    /// <summary>No wall that is still to come is nearer than this.</summary>
    public double Bound => edges.IsEmpty ? double.PositiveInfinity : edges.LeastCost;

    /// <summary>Starts from a legal point, which need not be free.</summary>
    public void Begin(in Walkway way, Point2 from, Place place)
    {
        point = from;
        edges.Clear();
        entered.Begin(way.Mesh.TriangleCount);
        entered.Add(0);
        Enter(way, Triangulation.TriangleOf(place.Edge));
    }

    public bool TryNext(in Walkway way, out int wall, out double distance)
    {
        while (!edges.IsEmpty)
        {
            distance = edges.LeastCost;
            wall = edges.Pop();
            Enter(way, Triangulation.TriangleOf(way.Mesh.Edges[wall].Twin));
            if (way.IsWall(wall) && way.Scene.IsFree(wall))
                return true;
        }

        (wall, distance) = (Walkway.None, double.PositiveInfinity);
        return false;
    }

    private void Enter(in Walkway way, int triangle)
    {
        if (entered.Has(triangle))
            return;

        entered.Add(triangle);
        for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
        {
            if (way.IsWall(edge) || !entered.Has(Triangulation.TriangleOf(way.Mesh.Edges[edge].Twin)))
                edges.Push(new Segment2(way.Mesh.Start(edge), way.Mesh.End(edge)).DistanceTo(point), edge);
        }
    }
}
