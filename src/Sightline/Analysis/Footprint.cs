using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>The triangles of a <see cref="WalkableArea"/>, and how much room they take.</summary>
internal sealed class Footprint
{
    private readonly bool[] kept;

    public Footprint(SceneMesh scene, Point2? inside, DoorState? doors, Box2? clip)
    {
        Triangulation mesh = scene.Triangles;
        kept = inside is { } start ? ReachedFrom(scene, start, doors) : new bool[mesh.TriangleCount];
        for (int triangle = 1; inside is null && triangle < kept.Length; triangle++)
            kept[triangle] = scene.IsFree(3 * triangle);

        Box2? around = null;
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            if (!Has(edge))
                continue;
            IsEnclosed &= mesh.Edges[edge].Origin >= Triangulation.FrameVertices;
            around = around?.Including(mesh.Start(edge)) ?? new Box2(mesh.Start(edge), mesh.Start(edge));
        }

        Bounds = !IsEnclosed ? clip ?? scene.Bounds : Within(around ?? default, clip);

        // The frame's triangles are too large to measure, so an open area is its box less what is left out.
        double measured = 0;
        for (int triangle = 1; triangle < kept.Length; triangle++)
        {
            if (kept[triangle] == IsEnclosed)
                measured += AreaInBounds(mesh, 3 * triangle);
        }

        Area = IsEnclosed ? measured : Math.Max(0, (Bounds.Width * Bounds.Height) - measured);
    }

    public bool[] Triangles => kept;

    public Box2 Bounds { get; }

    /// <summary>The area within the bounds.</summary>
    public double Area { get; }

    public bool IsEnclosed { get; } = true;

    /// <summary>Whether the triangle on a half-edge's left is part of it.</summary>
    public bool Has(int edge) => kept[Triangulation.TriangleOf(edge)];

    private static bool[] ReachedFrom(SceneMesh scene, Point2 start, DoorState? doors)
    {
        Face face = new(scene, scene.Locate(start, "The inside point"), doors);
        return face.IsOneOfSeveral
            ? throw new GeometryException(
                GeometryError.OnWall, $"The inside point {start} is on a wall between two spaces; move it into one.", start)
            : face.Reached;
    }

    private static Box2 Within(Box2 box, Box2? clip)
    {
        if (clip is not { } limit)
            return box;

        return new Box2(Clamp(box.Min), Clamp(box.Max));

        Point2 Clamp(Point2 p) =>
            new(Math.Min(Math.Max(p.X, limit.Min.X), limit.Max.X), Math.Min(Math.Max(p.Y, limit.Min.Y), limit.Max.Y));
    }

    // Keeps the part of a convex ring where x ≥ least, turned by a right angle to be ready for a box's next side.
    private static List<Point2> CutAndTurn(List<Point2> ring, double least)
    {
        List<Point2> part = [];
        for (int i = 0; i < ring.Count; i++)
        {
            Point2 a = ring[i], b = ring[(i + 1) % ring.Count];
            if (a.X >= least)
                part.Add(new Point2(a.Y, -a.X));
            if (a.X >= least != b.X >= least)
                part.Add(new Point2(a.Y + ((least - a.X) / (b.X - a.X) * (b.Y - a.Y)), -least));
        }

        return part;
    }

    private double AreaInBounds(Triangulation mesh, int edge)
    {
        Point2 a = mesh.Start(edge), b = mesh.End(edge), c = mesh.Start(Triangulation.Previous(edge));
        if (Bounds.Contains(a) && Bounds.Contains(b) && Bounds.Contains(c))
            return Determinant.Value(a, b, a, c) / 2;

        double[] sides = [Bounds.Min.X, Bounds.Min.Y, -Bounds.Max.X, -Bounds.Max.Y];
        return Rings.SignedArea(sides.Aggregate(new List<Point2> { a, b, c }, CutAndTurn).ToArray());
    }
}
