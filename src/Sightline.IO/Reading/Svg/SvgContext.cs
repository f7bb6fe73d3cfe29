using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>What an element inherits from those round it.</summary>
/// <param name="Frame">Takes its points to the map's.</param>
/// <param name="Viewport">The size that percentages are of.</param>
/// <param name="Style">The style of the innermost element that has been entered.</param>
internal sealed record SvgContext(Transform Frame, Triple Viewport, SvgStyle Style)
{
    /// <summary>Whether the options want it.</summary>
    public bool IsChosen { get; init; }

    public bool IsUndisplayed { get; init; }

    public bool IsInvisible { get; init; }

    /// <summary>The innermost layer that has a role, or else the innermost.</summary>
    public DraftLayer? Layer { get; init; }

    public ClipArea? Clip { get; init; }

    /// <summary>Takes each shape's runs in place of the map, while a clip path or a box is worked out.</summary>
    public Action<List<Point2[]>, SvgStyle>? Collect { get; init; }

    public bool IsShown => IsChosen && !IsUndisplayed && !IsInvisible && Layer?.Role != LayerRole.Ignore;
}
