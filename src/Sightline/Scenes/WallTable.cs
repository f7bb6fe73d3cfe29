using System.Collections;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A scene's walls in the order in which they were added, made on demand from the little that the scene keeps.</summary>
internal sealed class WallTable : IReadOnlyList<Wall>
{
    private readonly ConstrainedMesh mesh;
    private readonly int[] runStarts;
    private readonly string?[] runIds;
    private readonly Dictionary<string, List<int>> doorsById = [];

    public WallTable(SceneInput input, ConstrainedMesh mesh)
    {
        this.mesh = mesh;
        Roles = input.Roles.Span.ToArray();
        runStarts = new int[input.IdRuns.Count];
        runIds = new string?[input.IdRuns.Count];
        for (int run = 0; run < runStarts.Length; run++)
            (runStarts[run], runIds[run]) = input.IdRuns[run];

        for (int wall = 0; wall < Roles.Length; wall++)
        {
            if (Roles[wall] >= WallRole.ClosedDoor)
                AddDoor(wall);
        }
    }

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
            WallKind kind = Roles[index] switch
            {
                WallRole.OneWay => WallKind.OneWay,
                WallRole.Curtain => WallKind.Curtain,
                WallRole.Window => WallKind.Window,
                WallRole.ClosedDoor or WallRole.OpenDoor => WallKind.Door,
                _ => WallKind.Solid,
            };
            return new Wall(start, end) { Kind = kind, Id = IdOf(index), IsOpen = Roles[index] == WallRole.OpenDoor };
        }
    }

    /// <summary>The doors with this id, or null when there is none.</summary>
    public List<int>? DoorsNamed(string id) => doorsById.TryGetValue(id, out List<int>? doors) ? doors : null;

    public IEnumerator<Wall> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string? IdOf(int wall)
    {
        int run = Array.BinarySearch(runStarts, wall);
        return runIds[run >= 0 ? run : ~run - 1];
    }

    private void AddDoor(int wall)
    {
        Doors.Add(wall);
        if (IdOf(wall) is not { } id)
            return;
        if (!doorsById.TryGetValue(id, out List<int>? named))
            doorsById[id] = named = [];
        named.Add(wall);
    }
}
