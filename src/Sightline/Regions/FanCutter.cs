using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Cuts an arranged fan's sectors short where more walls are in front of theirs, and leaves it arranged.</summary>
/// <remarks>
/// The walls come as a front: a chain that runs counter-clockwise round the viewpoint through less than half a turn, such as
/// the near side of a convex solid. It is merged with the sectors in one pass, which writes nothing until the front is seen.
/// </remarks>
internal sealed class FanCutter
{
    private readonly Buffer<Sector> front = new();
    private readonly Buffer<Sector> parts = new();
    private readonly Sector[] nearer = new Sector[2];

    /// <summary>Adds a wall to the front. It starts where the last ended, and has the viewpoint strictly on its left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Point2 a, in Point2 b, int wall)
    {
        ref Sector edge = ref front.Reserve(front.Count + 1)[front.Count++];
        (edge.A, edge.B, edge.Wall) = (a, b, wall);
    }

    /// <summary>Cuts a fan that is not empty by the front, and forgets that. Returns whether any of it is seen.</summary>
    public bool Cut(SectorFan fan)
    {
        ReadOnlySpan<Sector> walls = front.Span;
        front.Clear();
        Point2 eye = fan.Viewpoint, reached = walls[0].A;
        int index = fan.Find(reached), wall = 0;
        bool isSeen = false, hasWrapped = false;
        int past = Predicates.Orient(eye, fan.Sectors[index].Right, reached);
        if (past >= 0 && Predicates.Orient(eye, reached, fan.Sectors[index].Left) > 0)
        {
            reached = past == 0 ? fan.Sectors[index].Right : reached;
            isSeen = CutWedge(fan, walls, ref wall, ref index, ref reached);
        }
        else
        {
            index++;
        }

        // The front may go on past unseen directions, or past the end of the list.
        while (wall < walls.Length)
        {
            if (index == fan.Sectors.Count)
                (index, hasWrapped) = (0, true);
            Point2 right = fan.Sectors[index].Right;
            if (Predicates.Orient(eye, right, walls[walls.Length - 1].B) <= 0 || Predicates.Orient(eye, reached, right) < 0)
                break;

            while (Predicates.Orient(eye, right, walls[wall].B) <= 0)
                wall++;
            reached = right;
            isSeen |= CutWedge(fan, walls, ref wall, ref index, ref reached);
        }

        if (isSeen && hasWrapped && !fan.Sectors[0].StartsWedge)
            fan.JoinEnds();
        return isSeen;
    }

    // Goes from a ray within a sector and a wall to the end of the front, the wedge or the list, and moves all three on to there.
    private bool CutWedge(SectorFan fan, ReadOnlySpan<Sector> walls, ref int wall, ref int index, ref Point2 reached)
    {
        ReadOnlySpan<Sector> sectors = fan.Sectors.Span;
        Point2 eye = fan.Viewpoint, right = reached;
        int first = -1, at = index, next = wall;
        parts.Clear();
        while (true)
        {
            ref readonly Sector old = ref sectors[at], edge = ref walls[next];
            int order = Predicates.Orient(eye, old.Left, edge.B);
            Point2 left = order >= 0 ? old.Left : edge.B;
            int depth = old.Wall == Sector.Open ? 1 : NearerWall.CompareWhole(old, edge);
            int count = depth != NearerWall.Unsure ? 0 : Choose(eye, old, edge, right, left);
            if (first < 0 && (count > 0 || depth > 0))
            {
                first = at;
                if (right != old.Right)
                    Write(old, old.Right, right);
            }

            for (int i = 0; i < count; i++)
                Write(nearer[i], nearer[i].Right, nearer[i].Left);
            if (first >= 0 && count == 0)
                Write(in depth > 0 ? ref edge : ref old, right, left);

            right = left;
            at += order >= 0 ? 1 : 0;
            next += order <= 0 ? 1 : 0;
            if (next == walls.Length)
            {
                if (order < 0 && first >= 0)
                    Write(old, right, sectors[at++].Left);
                break;
            }

            if (order >= 0)
            {
                if (at == sectors.Length || sectors[at].StartsWedge)
                    break;
                right = sectors[at].Right;
            }
        }

        (wall, index, reached) = (next, at, right);
        if (first < 0)
            return false;

        parts[0].StartsWedge = sectors[first].StartsWedge;
        fan.Replace(first, at - first, parts.Span);
        index = first + parts.Count;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Choose(Point2 eye, in Sector old, in Sector edge, Point2 right, Point2 left) => NearerWall.Choose(
        eye, old with { Right = right, Left = left }, edge with { Right = right, Left = left }, nearer);

    // Open sectors are kept apart, so that none reaches half a turn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(in Sector source, in Point2 right, in Point2 left)
    {
        Sector[] all = parts.Reserve(parts.Count + 1);
        if (parts.Count > 0 && all[parts.Count - 1].Wall == source.Wall && source.Wall != Sector.Open &&
            all[parts.Count - 1].A == source.A && all[parts.Count - 1].B == source.B)
        {
            all[parts.Count - 1].Left = left;
            return;
        }

        ref Sector part = ref all[parts.Count++];
        (part.Right, part.Left, part.A, part.B) = (right, left, source.A, source.B);
        (part.Wall, part.StartsWedge) = (source.Wall, false);
    }
}
