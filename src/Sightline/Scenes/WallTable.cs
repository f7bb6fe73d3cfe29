using System.Collections;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A scene's walls in the order in which they were added, made on demand from the little that the scene keeps.</summary>
internal sealed class WallTable : IReadOnlyList<Wall>
{
    private readonly ConstrainedMesh mesh;
    private readonly int[] shapeStarts;
    private readonly Dictionary<string, List<int>> doorsById = [];

    public WallTable(SceneInput input, ConstrainedMesh mesh)
    {
        this.mesh = mesh;
        Roles = input.Roles.Span.ToArray();
        Shapes = input.Shapes.Span.ToArray();
        shapeStarts = Array.ConvertAll(Shapes, shape => shape.FirstWall);
        for (int wall = 0; wall < Roles.Length; wall++)
        {
            if (Roles[wall] >= WallRole.ClosedDoor)
                AddDoor(wall);
        }
    }

    public SceneShape[] Shapes { get; }

    public WallRole[] Roles { get; }

    /// <summary>The walls that are doors.</summary>
    public List<int> Doors { get; } = [];

    public int Count => Roles.Length;

    public Wall this[int index]
    {
        get
        {
            if ((uint)index >= (uint)Count)
                throw new ArgumentOutOfRangeException(nameof(index), $"There is no wall {index}: the scene has {Count}.");

            (Point2 start, Point2 end) = mesh.Segment(index);
            return Wall.InRole(start, end, Roles[index], ShapeOf(index).Id);
        }
    }

    public Segment2 Ends(int wall) => mesh.Segment(wall);

    /// <summary>The doors with this id, or null when there is none.</summary>
    public List<int>? DoorsNamed(string id) => doorsById.TryGetValue(id, out List<int>? doors) ? doors : null;

    public IEnumerator<Wall> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The shape that a wall is part of.</summary>
    public SceneShape ShapeOf(int wall)
    {
        int found = Array.BinarySearch(shapeStarts, wall);
        return Shapes[found >= 0 ? found : ~found - 1];
    }

    private void AddDoor(int wall)
    {
        Doors.Add(wall);
        if (ShapeOf(wall).Id is not { } id)
            return;
        if (!doorsById.TryGetValue(id, out List<int>? named))
            doorsById[id] = named = [];
        named.Add(wall);
    }
}
