namespace Sightline.Scenes;

/// <summary>What paths need to know of a half-edge. The bits above these hold the number of the corner at its start.</summary>
[Flags]
internal enum Passage
{
    None = 0,

    /// <summary>It stops walking whatever the doors' state.</summary>
    Wall = 1,

    /// <summary>The doors' state decides.</summary>
    Door = 2,

    /// <summary>It leads into a dead end, which holds no hub.</summary>
    DeadEnd = 4,

    /// <summary>Its triangle is a junction.</summary>
    Junction = 8,

    /// <summary>Its start is on a corridor's hourglass.</summary>
    Hourglass = 16,
}
