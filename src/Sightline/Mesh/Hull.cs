using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>The boundary between a mesh's own triangles and the thin ones that reach out to its frame.</summary>
internal static class Hull
{
    /// <summary>Whether crossing a half-edge from its left leads out across that boundary.</summary>
    public static bool IsLeftBy(Triangulation mesh, int edge)
    {
        int twin = mesh.Edges[edge].Twin;
        return StartsAtFrame(mesh, Triangulation.Previous(twin)) && !StartsAtFrame(mesh, edge) && !StartsAtFrame(mesh, twin);
    }

    /// <summary>Whether a half-edge's triangle reaches the frame.</summary>
    public static bool IsOutside(Triangulation mesh, int edge) =>
        StartsAtFrame(mesh, edge) || StartsAtFrame(mesh, Triangulation.Next(edge)) ||
        StartsAtFrame(mesh, Triangulation.Previous(edge));

    /// <summary>Nearly always true; but the frame is finite, so it can reach into a very shallow dent.</summary>
    public static bool IsConvex(Triangulation mesh)
    {
        for (int corner = 0; corner < Triangulation.FrameVertices; corner++)
        {
            int spoke = mesh.Outgoing[corner];
            do
            {
                int edge = mesh.Edges[Triangulation.Next(spoke)].Twin;
                if (IsLeftBy(mesh, edge) && TurnsRightAfter(mesh, edge))
                    return false;
                spoke = mesh.TurnLeft(spoke);
            }
            while (spoke != mesh.Outgoing[corner]);
        }

        return true;
    }

    private static bool StartsAtFrame(Triangulation mesh, int edge) => mesh.Edges[edge].Origin < Triangulation.FrameVertices;

    private static bool TurnsRightAfter(Triangulation mesh, int edge)
    {
        int next = mesh.Edges[edge].Twin;
        do
            next = mesh.TurnLeft(next);
        while (StartsAtFrame(mesh, Triangulation.Next(next)));
        return Predicates.Orient(mesh.Start(edge), mesh.End(edge), mesh.End(next)) < 0;
    }
}
