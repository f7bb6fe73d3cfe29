using Sightline.Scenes;

namespace Sightline;

/// <summary>What a wall stops.</summary>
public enum WallKind
{
    /// <summary>Stops sight and walking.</summary>
    Solid,

    /// <summary>Stops sight and walking while it is closed, and nothing while it is open.</summary>
    Door,

    /// <summary>Stops walking but not sight.</summary>
    Window,

    /// <summary>
    /// Stops walking, and sight from its right as one faces from start to end. From its left it is seen through.
    /// </summary>
    OneWay,

    /// <summary>Stops sight but not walking.</summary>
    Curtain,
}

/// <summary>A wall with no thickness, or one edge of a floor or an obstacle.</summary>
/// <param name="Start">Where it starts.</param>
/// <param name="End">Where it ends.</param>
/// <example>
/// <code>
/// var door = new Wall(new(4, 0), new(4, 1)) { Kind = WallKind.Door, Id = "cellar" };
/// </code>
/// </example>
public readonly record struct Wall(Point2 Start, Point2 End)
{
    /// <summary>A wall of any kind, which C# 8 cannot make with an object initializer.</summary>
    /// <example><c>new Wall(hinge, latch, WallKind.Door, "cellar")</c></example>
    public Wall(Point2 start, Point2 end, WallKind kind, string? id = null, bool isOpen = false)
        : this(start, end) => (Kind, Id, IsOpen) = (kind, id, isOpen);

    /// <summary>What it stops. A door or a window replaces any solid wall that lies beneath it.</summary>
    public WallKind Kind { get; init; }

    /// <summary>The caller's own name for it. Doors that share one open and close together.</summary>
    public string? Id { get; init; }

    /// <summary>Whether a door is open until told otherwise.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Null if its kind is unknown.</summary>
    internal WallRole? Role => Kind switch
    {
        WallKind.Solid => WallRole.Solid,
        WallKind.Door => IsOpen ? WallRole.OpenDoor : WallRole.ClosedDoor,
        WallKind.Window => WallRole.Window,
        WallKind.OneWay => WallRole.OneWay,
        WallKind.Curtain => WallRole.Curtain,
        _ => null,
    };

    internal static Wall InRole(Point2 start, Point2 end, WallRole role, string? id)
    {
        WallKind kind = role switch
        {
            WallRole.OneWay => WallKind.OneWay,
            WallRole.Curtain => WallKind.Curtain,
            WallRole.Window => WallKind.Window,
            WallRole.ClosedDoor or WallRole.OpenDoor => WallKind.Door,
            _ => WallKind.Solid,
        };
        return new Wall(start, end, kind, id, role == WallRole.OpenDoor);
    }
}
