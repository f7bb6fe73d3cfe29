namespace Sightline;

/// <summary>What one of a scene's shapes is.</summary>
public enum SceneShapeKind
{
    /// <summary>Free space.</summary>
    Floor,

    /// <summary>A solid.</summary>
    Obstacle,

    /// <summary>Thin walls that were added one after another, with the same id or with none.</summary>
    Walls,
}

/// <summary>One of the things that a scene was built from. Its edges are a run of <see cref="Scene.Walls"/>.</summary>
public readonly record struct SceneShape
{
    internal SceneShape(SceneShapeKind kind, string? id, Polygon2? polygon, int firstWall, int wallCount) =>
        (Kind, Id, Polygon, FirstWall, WallCount) = (kind, id, polygon, firstWall, wallCount);

    /// <summary>What it is.</summary>
    public SceneShapeKind Kind { get; }

    /// <summary>The caller's own name for it. Shapes may share one.</summary>
    public string? Id { get; }

    /// <summary>A floor or an obstacle as it was given; null for thin walls.</summary>
    public Polygon2? Polygon { get; }

    /// <summary>The index of its first wall.</summary>
    public int FirstWall { get; }

    /// <summary>The number of its walls.</summary>
    public int WallCount { get; }
}
