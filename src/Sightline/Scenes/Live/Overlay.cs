using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>The shapes that lie over a built scene, in the order in which they were added.</summary>
/// <remarks>A question looks at every box. That beats an index for things that all move, and the rest get built in.</remarks>
internal sealed class Overlay
{
    private readonly Buffer<Box2> boxes = new();
    private readonly Dictionary<string, AddedShape> byId = [];
    private int openings;

    public List<AddedShape> Shapes { get; } = [];

    /// <summary>Each shape's box, apart from the rest of it.</summary>
    public ReadOnlySpan<Box2> Boxes => boxes.Span;

    public BoundingCircles Circles { get; } = new();

    /// <summary>Whether any wall is a door or a window.</summary>
    public bool HasOpenings => openings > 0;

    public int WallCount { get; private set; }

    /// <summary>The walls of the shapes that have never moved.</summary>
    public int LastingWalls { get; private set; }

    public AddedShape? Find(string id) => byId.TryGetValue(id, out AddedShape? shape) ? shape : null;

    public void Add(AddedShape shape)
    {
        (shape.Index, shape.FirstWall) = (Shapes.Count, WallCount);
        Shapes.Add(shape);
        boxes.Add(default);
        if (shape.Id is not null)
            byId.Add(shape.Id, shape);
        EndChange(shape, 0);
    }

    public void Remove(AddedShape shape)
    {
        WallCount -= BeginChange(shape);
        boxes.Span.Slice(shape.Index + 1).CopyTo(boxes.Span.Slice(shape.Index));
        boxes.Count--;
        Circles.RemoveAt(shape.Index);
        Shapes.RemoveAt(shape.Index);
        if (shape.Id is not null)
            byId.Remove(shape.Id);
        Renumber(shape.Index, shape.FirstWall);
    }

    /// <summary>Must come before a shape's walls change. Returns how many it has, for <see cref="EndChange"/>.</summary>
    public int BeginChange(AddedShape shape)
    {
        Count(shape, -1);
        return shape.Walls.Length;
    }

    public void EndChange(AddedShape shape, int wallsBefore)
    {
        Count(shape, 1);
        Circles.Set(shape.Index, boxes[shape.Index] = shape.Box);
        WallCount += shape.Walls.Length - wallsBefore;
        if (shape.Walls.Length != wallsBefore)
            Renumber(shape.Index, shape.FirstWall);
    }

    public Wall WallAt(int wall)
    {
        int low = 0, high = Shapes.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Shapes[middle].FirstWall <= wall ? (middle, high) : (low, middle - 1);
        }

        return Shapes[low].WallAt(wall - Shapes[low].FirstWall);
    }

    /// <summary>Whether a shape puts a door or a window along a plain wall here, or a plain wall along one.</summary>
    public bool PutsOpeningOnWall(AddedShape shape)
    {
        for (int i = 0; i < boxes.Count && openings > 0; i++)
        {
            if (Shapes[i].Turn != 0 || !boxes[i].Meets(shape.Box))
                continue;

            foreach (AddedWall wall in shape.Walls)
            {
                foreach (AddedWall other in Shapes[i].Walls)
                {
                    if (wall.IsOpening != other.IsOpening && wall.Overlaps(other.Start, other.End))
                        return true;
                }
            }
        }

        return false;
    }

    private void Count(AddedShape shape, int change)
    {
        LastingWalls += shape.HasMoved ? 0 : change * shape.Walls.Length;
        for (int i = 0; i < shape.Walls.Length && !shape.IsSolid; i++)
            openings += shape.Walls[i].IsOpening ? change : 0;
    }

    private void Renumber(int index, int firstWall)
    {
        for (; index < Shapes.Count; firstWall += Shapes[index++].Walls.Length)
            (Shapes[index].Index, Shapes[index].FirstWall) = (index, firstWall);
    }
}
