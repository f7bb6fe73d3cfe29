using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>The triangles that can be walked to from a free place, and the edges that stop the walk.</summary>
internal sealed class Face
{
    public Face(SceneMesh scene, Place place, DoorState? doors)
    {
        Triangulation mesh = scene.Triangles;
        int seed = place.FirstRim;
        while (!scene.IsFree(seed))
            seed = place.NextRim(mesh, seed);

        Reached = new bool[mesh.TriangleCount];
        Stack<int> entries = new([seed]);
        while (entries.Count > 0)
        {
            int triangle = Triangulation.TriangleOf(entries.Pop());
            IsOpen |= triangle == 0;
            if (triangle == 0 || Reached[triangle])
                continue;

            Reached[triangle] = true;
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                if (scene.WalkBlocker(edge, doors) == SceneMesh.NoWall)
                    entries.Push(mesh.Edges[edge].Twin);
                else
                    Boundary.Add(edge);
            }
        }

        for (int rim = place.NextRim(mesh, seed); rim != seed; rim = place.NextRim(mesh, rim))
            IsOneOfSeveral |= scene.IsFree(rim) && !Reached[Triangulation.TriangleOf(rim)];
    }

    /// <summary>For each triangle, whether it is part of the face.</summary>
    public bool[] Reached { get; }

    /// <summary>The half-edges that have the face on their left and cannot be walked across.</summary>
    public List<int> Boundary { get; } = [];

    /// <summary>Whether it reaches the frame, because no walls close round it.</summary>
    public bool IsOpen { get; }

    /// <summary>Whether the place is on a wall with another face on its other side.</summary>
    public bool IsOneOfSeveral { get; }
}
