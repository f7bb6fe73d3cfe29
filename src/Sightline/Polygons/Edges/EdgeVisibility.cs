namespace Sightline;

/// <summary>How well a whole polygon is seen from one of its edges. Complete implies strong, which implies weak.</summary>
public enum EdgeVisibilityKind
{
    /// <summary>Some point is seen from nowhere on the edge.</summary>
    None,

    /// <summary>Every point is seen from somewhere on the edge: a guard must walk along it.</summary>
    Weak,

    /// <summary>Some point of the edge sees everything: a guard can stand there.</summary>
    Strong,

    /// <summary>Every point of the edge sees everything.</summary>
    Complete,
}

/// <summary>Whether a whole polygon is seen from one of its edges.</summary>
/// <remarks>Places on the edge run from 0 at its start to 1 at its end.</remarks>
public readonly record struct EdgeVisibility
{
    internal EdgeVisibility(int edge, EdgeVisibilityKind kind, double? from = null, double? to = null, int? hiddenVertex = null)
    {
        Edge = edge;
        Kind = kind;
        StrongFrom = from;
        StrongTo = to;
        HiddenVertex = hiddenVertex;
    }

    /// <summary>The edge's number.</summary>
    public int Edge { get; }

    /// <summary>The best that can be said of it.</summary>
    public EdgeVisibilityKind Kind { get; }

    /// <summary>The first place on the edge that sees everything, if any does.</summary>
    public double? StrongFrom { get; }

    /// <summary>The last place on the edge that sees everything, if any does.</summary>
    public double? StrongTo { get; }

    /// <summary>
    /// When the kind is <see cref="EdgeVisibilityKind.None"/>, the number of a vertex that the edge does not see.
    /// </summary>
    public int? HiddenVertex { get; }
}

/// <summary>
/// The part of an edge that sees a vertex. The edge's start is on the left, at 0, and its end on the right, at 1.
/// </summary>
/// <param name="Left">The first place on the edge that sees the vertex.</param>
/// <param name="Right">The last place that does.</param>
public readonly record struct Intercepts(double Left, double Right);
