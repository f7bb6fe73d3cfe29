using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>An entity, kept so that it can be drawn wherever its block is inserted.</summary>
/// <param name="Type">Its DXF type.</param>
/// <param name="Line">Where it is in the file.</param>
/// <param name="Layer">Its own layer.</param>
internal record DxfEntity(string Type, int Line, DraftLayer Layer);

/// <summary>An entity that gives walls.</summary>
/// <param name="Entity">The entity.</param>
/// <param name="Frame">Takes the points that it draws to those of its block, or null when they are the same.</param>
/// <param name="Draw">Draws it.</param>
internal sealed record DxfCurve(DxfEntity Entity, Transform? Frame, Action<Pen> Draw) : DxfEntity(Entity)
{
    /// <summary>Whether it is a polyline whose width is not read.</summary>
    public bool LacksWidth { get; init; }
}

/// <summary>An entity that is only a fill, when those are not read.</summary>
internal sealed record DxfUnreadFill(DxfEntity Entity) : DxfEntity(Entity);

/// <summary>A POINT, which blocks nothing but can serve as a viewpoint.</summary>
internal sealed record DxfPoint(DxfEntity Entity, Triple Place) : DxfEntity(Entity);

/// <summary>A block placed once, or in columns and rows.</summary>
/// <param name="Entity">The entity.</param>
/// <param name="Block">The block's name.</param>
/// <param name="Placement">Turns and moves the block into place.</param>
/// <param name="Scale">Applied before that, and not to the spacing.</param>
/// <param name="Columns">How many copies lie along x.</param>
/// <param name="Rows">How many lie along y.</param>
/// <param name="Spacing">The steps between copies.</param>
internal sealed record DxfInsert(
    DxfEntity Entity, string Block, Transform Placement, Triple Scale, int Columns, int Rows, Triple Spacing)
    : DxfEntity(Entity)
{
    /// <summary>The name by which its clip, if it has one, refers to it.</summary>
    public string? Handle { get; init; }
}

/// <summary>A named set of entities.</summary>
/// <param name="BasePoint">The point that an insert places.</param>
/// <param name="IsExternal">Whether it stands for another drawing.</param>
internal sealed record DxfBlock(Triple BasePoint, bool IsExternal)
{
    public List<DxfEntity> Entities { get; } = [];
}
