namespace Sightline.IO;

/// <summary>What the shapes on a layer stand for.</summary>
public enum LayerRole
{
    /// <summary>Lines and outlines are walls, and polygons are solid.</summary>
    Wall,

    /// <summary>They stop walking but not sight, as windows and low furniture do.</summary>
    Glass,

    /// <summary>They stop sight but not walking.</summary>
    Curtain,

    /// <summary>They are doors. A leaf with its swing arc, or a pair of them, is one door across the opening.</summary>
    Door,

    /// <summary>Whatever is closed is an obstacle.</summary>
    Solid,

    /// <summary>Whatever is closed is floor, and an outline within a floor is a hole in it.</summary>
    Floor,

    /// <summary>The layer is not read.</summary>
    Ignore,
}

/// <summary>Gives a role to some layers.</summary>
/// <param name="Role">What their shapes stand for.</param>
/// <param name="Pattern">A layer's name in any letter case, in which <c>*</c> matches anything.</param>
public readonly record struct RoleRule(LayerRole Role, string Pattern);
