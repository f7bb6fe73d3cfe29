using Sightline.Regions;
using static Sightline.Scenes.BeamTree;

namespace Sightline.Scenes;

/// <summary>Follows a finished <see cref="BeamTree"/>'s chain of rays, and writes a sector for each stop.</summary>
internal static class BeamOrder
{
    /// <summary>Fills an empty fan, and leaves it arranged. Returns whether a sector is open.</summary>
    public static unsafe bool ToSectors(BeamTree beams, SectorFan fan)
    {
        Point2[] points = beams.Points;
        Sector[] sectors = fan.Sectors.Reserve(0);
        int walls = 0, count = 0;
        fixed (int* words = beams.Words)
        {
            Pinned<int> tree = beams.Pin(words);
            Point2 right = beams.PointOf(0);
            bool followsGap = false;
            for (int ray = 0, lastStart = -1, lastEnd = -1; ;)
            {
                Pinned<int> beam = tree + (uint)tree[(uint)ray + LinkRow];
                int exit = beam[ExitRow];
                if (exit == Exit.End)
                    break;

                ray = tree[(uint)ray + LeftRow];
                int through = tree[(uint)ray + VertexRow], start = beam[VertexRow], end = beam[VertexRow + 1];
                Point2 left = through >= 0 ? points[through] : beams.PointOf(ray);
                if (exit >= 0)
                {
                    if (exit == Exit.Unseen)
                        (followsGap, lastEnd) = (true, -1);
                }
                else if (end == lastEnd && start == lastStart)
                {
                    sectors[count - 1].Left = left;
                }
                else
                {
                    // One stride to the full size leaves no garbage behind a huge view.
                    if (count == sectors.Length)
                        sectors = fan.Sectors.Reserve(beams.CountLinks());
                    ref Sector next = ref sectors[count++];
                    (next.Right, next.Left, next.A, next.B) = (right, left, points[start], points[end]);
                    (next.Wall, next.StartsWedge) = (Exit.WallOf(exit), followsGap);
                    walls |= next.Wall;
                    (followsGap, lastStart, lastEnd) = (false, start, end);
                }

                right = left;
            }
        }

        fan.Sectors.Count = count;
        fan.JoinEnds();
        return walls < 0;
    }
}
