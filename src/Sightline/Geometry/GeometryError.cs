namespace Sightline;

/// <summary>Why a question has no answer, or a shape was refused. Later versions may add kinds.</summary>
public enum GeometryError
{
    /// <summary>Nothing is wrong.</summary>
    None,

    /// <summary>A coordinate is not a number, is infinite, or is past the limit.</summary>
    IllegalCoordinate,

    /// <summary>The range, heading, field of view or bounds are not legal.</summary>
    IllegalLimits,

    /// <summary>Another argument is null, or is not one that the call takes.</summary>
    IllegalArgument,

    /// <summary>The <see cref="DoorState"/> was made by another scene.</summary>
    ForeignDoorState,

    /// <summary>The point is inside an obstacle, or in a hole in the floor.</summary>
    InsideSolid,

    /// <summary>The point or segment is outside the polygon, or outside every floor.</summary>
    OffFloor,

    /// <summary>The viewpoint is outside <see cref="ViewLimits.Bounds"/>.</summary>
    OutsideBounds,

    /// <summary>The point is on a wall, and the question needs it on one side.</summary>
    OnWall,

    /// <summary>The segment passes through a wall.</summary>
    CrossesWall,

    /// <summary>No walls close round the point.</summary>
    NotEnclosed,

    /// <summary>The scene has no free space that would do.</summary>
    NoFreeSpace,

    /// <summary>Two points that should give a direction are the same.</summary>
    NoDirection,

    /// <summary>The polygon fails <see cref="Polygon2.Validate"/>.</summary>
    InvalidPolygon,

    /// <summary>The algorithm does not take this shape, such as one with holes.</summary>
    UnsupportedShape,

    /// <summary>The answer is past a limit on its size. A range makes it smaller.</summary>
    TooIntricate,

    /// <summary>The point is free, but a wall is nearer to it than a body's radius.</summary>
    TooNearWall,

    /// <summary>Nothing in the scene has the id.</summary>
    UnknownId,
}
