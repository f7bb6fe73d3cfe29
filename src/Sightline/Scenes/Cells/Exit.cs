using System.Runtime.CompilerServices;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// What a beam meets at one edge of a cell, in 32 bits. A negative code is a stop: a wall, or the way out of an open
/// map. Any other is a portal into the next cell, or one of three marks in a chain of rays.
/// </summary>
internal static class Exit
{
    /// <summary>The stop at which no wall ends the view. Stops at walls are below it.</summary>
    public const int Open = -2 - Sector.Open;

    /// <summary>The stop at a portal that is wholly beyond the view's range.</summary>
    public const int Beyond = PackedSector.Beyond;

    /// <summary>The next ray is this one, given by another of its points.</summary>
    public const int Alias = int.MaxValue - 2;

    /// <summary>The directions up to the next ray are outside the view.</summary>
    public const int Unseen = int.MaxValue - 1;

    /// <summary>This is the last ray.</summary>
    public const int End = int.MaxValue;

    /// <summary>A portal with this bit needs an exact step: it has a door, or leads to the frame.</summary>
    public const int ExactBit = 8;

    /// <summary>Positions must stay below this to fit a code.</summary>
    public const int PositionLimit = (1 << 27) - 1;

    /// <summary>A stop at a wall, or at <see cref="Sector.Open"/>.</summary>
    public static int Stop(int wall) => -2 - wall;

    public static int WallOf(int stop) => PackedSector.WallOf(stop);

    /// <summary>A portal into a cell whose corners, from the entry's right end to its left, start at this position.</summary>
    public static int Portal(int position, int corners) => (position << 4) | (corners - 1);

    public static bool IsPortal(int code) => (uint)code < Alias;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PositionOf(int portal) => (int)((uint)portal >> 4);

    /// <summary>How many ways lead out of the cell, which is also how far on its last corner is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WaysOut(int portal) => portal & 7;
}
