namespace Sightline;

/// <summary>The way that arcs turn as they leave the viewpoint, with x to the right and y up.</summary>
public enum Turning
{
    /// <summary>To the left: from +x towards +y.</summary>
    CounterClockwise,

    /// <summary>To the right.</summary>
    Clockwise,

    /// <summary>Either way.</summary>
    Both,
}
