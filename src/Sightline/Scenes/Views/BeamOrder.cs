using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Follows a finished <see cref="BeamTree"/>'s chain of rays, and writes its beams in order as sectors.</summary>
internal static unsafe class BeamOrder
{
    // Up to here, room for a sector a slot is cheaper than counting them.
    private const long SmallView = 4096;

    /// <summary>Leaves the region's fan arranged.</summary>
    public static void ToSectors(in Wave wave, SceneMesh scene, DoorState? doors, RegionData region)
    {
        Buffer<Sector> sectors = region.Fan.Sectors;
        int capacity = sectors.Reserve(0).Length;
        bool hasRoom = wave.Count <= capacity || (capacity > 0 && wave.Count < SmallView);
        fixed (Sector* first = sectors.Reserve(hasRoom ? (int)wave.Count : CountLeaves(wave) + FanOutline.Overrun))
        {
            Cursor cursor = new() { Next = first, Slot = wave.Heirs[0], Previous = Exit.End };
            for (; AddStops(wave, ref cursor) is int exit and not Exit.End; cursor.Slot = After(wave, cursor.Slot))
            {
                if (exit == cursor.Previous)
                    cursor.Next[-1].Left = Ray(wave, cursor.Slot + 1);
                else if (exit != Exit.Unseen)
                    AddAtPortal(wave, ref cursor, scene, doors);
                cursor.Previous = exit;
            }

            sectors.Count = (int)(cursor.Next - first);
            region.HasOpenSector = cursor.Walls < 0;
        }

        region.Fan.RaysAreWallEnds = true;
        region.Fan.JoinEnds();
    }

    // The common case, kept apart so that it has the registers to itself. Returns the first exit that is not a new stop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int AddStops(in Wave wave, ref Cursor cursor)
    {
        double* x = wave.X, y = wave.Y, cornerX = wave.CornerX, cornerY = wave.CornerY;
        Lane* beams = wave.Beams;
        Sector* sector = cursor.Next;
        long slot = cursor.Slot, previous = cursor.Previous, exit;
        int walls = cursor.Walls;
        for (; (exit = beams[slot].Exit) < 0 && exit != previous; previous = exit, sector++)
        {
            long position = ~exit;
            WritePair(&sector->Right, x + slot, y + slot);
            WritePair(&sector->A, cornerX + position, cornerY + position);
            walls |= sector->Wall = wave.Edges[position].Number;
            sector->StartsWedge = false;
            slot = (uint)wave.Heirs[(uint)beams[slot + 1].Number];
        }

        if (cursor.Previous == Exit.Unseen && sector != cursor.Next)
            cursor.Next->StartsWedge = true;
        cursor.Next = sector;
        (cursor.Slot, cursor.Previous, cursor.Walls) = (slot, (int)previous, walls);
        return (int)exit;
    }

    // The beam was left at a closed door, or beyond the range.
    private static void AddAtPortal(in Wave wave, ref Cursor cursor, SceneMesh scene, DoorState? doors)
    {
        CellTable table = scene.Cells;
        int portal = wave.Beams[cursor.Slot].Exit, position = Exit.PositionOf(portal);
        int door = table.ClosedDoorAt(scene, portal, doors);
        Point2 a = table.Corner(position), b = table.Corner(position + Exit.WaysOut(portal));
        int wall = door == SceneMesh.NoWall ? Sector.Open : door;
        *cursor.Next = new Sector(Ray(wave, cursor.Slot), Ray(wave, cursor.Slot + 1), a, b, wall);
        cursor.Next->StartsWedge = cursor.Previous == Exit.Unseen;
        cursor.Walls |= cursor.Next++->Wall;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(Point2* pair, double* x, double* y)
    {
#if NET
        if (Sse2.IsSupported)
        {
            Sse2.UnpackLow(Vector128.Load(x), Vector128.Load(y)).Store((double*)pair);
            Sse2.UnpackHigh(Vector128.Load(x), Vector128.Load(y)).Store((double*)(pair + 1));
            return;
        }
#endif
        (pair[0], pair[1]) = (new Point2(x[0], y[0]), new Point2(x[1], y[1]));
    }

    private static Point2 Ray(in Wave wave, long slot) => new(wave.X[slot], wave.Y[slot]);

    private static long After(in Wave wave, long slot) => wave.Heirs[wave.Beams[slot + 1].Number];

    private static int CountLeaves(in Wave wave)
    {
        int count = 0;
        for (long slot = wave.Heirs[0]; wave.Beams[slot].Exit != Exit.End; slot = After(wave, slot))
            count++;
        return count;
    }

    private struct Cursor
    {
        public Sector* Next;
        public long Slot;
        public int Previous;

        // Every wall so far, or-ed together: negative once a sector is open.
        public int Walls;
    }
}
