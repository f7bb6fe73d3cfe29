using Sightline.Regions;
using static Sightline.Scenes.BeamTree;

namespace Sightline.Scenes;

/// <summary>Follows a finished <see cref="BeamTree"/>'s chain of rays, and writes a sector for each stop.</summary>
internal static unsafe class BeamOrder
{
    // Up to here, in a region that is reused, room for a sector a slot is cheaper than counting them.
    private const int SmallView = 16_384;

    /// <summary>Makes room in the fan for the tree's sectors, and returns a bound on the links in its chain.</summary>
    public static int Reserve(BeamTree beams, SectorFan fan)
    {
        int most = beams.Size;
        if (most > SmallView || beams.IsSpare)
        {
            most = 0;
            for (int ray = 0; beams.ExitOf(beams.LinkOf(ray)) != Exit.End; ray = beams.LeftOf(ray))
                most++;

            // A region that has held this view must have room for any smaller one.
            most = beams.IsSpare ? most : Math.Max(most, SmallView);
        }

        fan.Sectors.Reserve(most + FanOutline.Overrun);
        return most;
    }

    /// <summary>Fills a fan that has the room, and leaves it arranged. Returns whether a sector is open.</summary>
    public static bool ToSectors(BeamTree beams, SectorFan fan)
    {
        int walls = 0;
        fixed (int* tree = &beams.First)
        fixed (Point2* points = &beams.Points[0])
        fixed (Sector* first = fan.Sectors.Reserve(0))
        {
            Sector* next = first;
            Point2 right = beams.PointOf(0);
            bool followsGap = false;
            for (long ray = 0, lastStart = -1, lastEnd = -1; ;)
            {
                int* beam = tree + (uint)tree[ray + LinkRow];
                int exit = beam[ExitRow];
                if (exit == Exit.End)
                    break;

                ray = (uint)tree[ray + LeftRow];
                Point2 left = tree[ray + VertexRow] >= 0 ? points[tree[ray + VertexRow]] : beams.PointOf((int)ray);
                long start = beam[VertexRow], end = beam[VertexRow + 1];
                if (exit >= 0)
                {
                    if (exit == Exit.Unseen)
                        (followsGap, lastEnd) = (true, -1);
                }
                else if (end == lastEnd && start == lastStart)
                {
                    next[-1].Left = left;
                }
                else
                {
                    (next->Right, next->Left, next->A, next->B) = (right, left, points[start], points[end]);
                    (next->Wall, next->StartsWedge) = (Exit.WallOf(exit), followsGap);
                    walls |= next++->Wall;
                    (followsGap, lastStart, lastEnd) = (false, start, end);
                }

                right = left;
            }

            fan.Sectors.Count = (int)(next - first);
        }

        fan.RaysAreWallEnds = true;
        fan.JoinEnds();
        return walls < 0;
    }
}
