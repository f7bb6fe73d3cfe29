using Sightline.Geometry;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Something in a scene to be looked at: a building, some walls, or a line such as a sign or a stage's edge.</summary>
/// <remarks>It is immutable, and safe to share between threads. It is seen from each of its free sides.</remarks>
/// <example>
/// <code>
/// var sign = new Landmark(scene, "exit sign");
/// Region2 legible = sign.ViewOfAll(new AlongOptions { Range = 15 });
/// double share = sign.GetSeenParts(scene.View(visitor)).Sum(part => part.Length) / sign.Length;
/// </code>
/// </example>
public sealed class Landmark
{
    private readonly Scene scene;

    // A line is cut into legs anew for each state of the doors. Walls are edges of the mesh already.
    private readonly Point2[]? line;
    private readonly List<Leg> legs;

    /// <summary>Every wall of every shape with an id, but for the stretches that have no free side.</summary>
    /// <exception cref="ArgumentException">Nothing has the id. The message names the nearest ids.</exception>
    public Landmark(Scene scene, string id)
        : this(scene, WallsNamed(Require.NotNull(scene, nameof(scene)), Require.NotNull(id, nameof(id))))
    {
    }

    /// <summary>Some of <see cref="Scene.Walls"/>, by index, but for the stretches that have no free side.</summary>
    /// <exception cref="ArgumentException">There is no such wall.</exception>
    public Landmark(Scene scene, IEnumerable<int> walls)
    {
        this.scene = Require.NotNull(scene, nameof(scene));
        legs = LegCutter.OfWalls(scene.Mesh, Require.NotNull(walls, nameof(walls)));
        Segments = legs.ConvertAll(leg => new Segment2(leg.Start, leg.End));
    }

    /// <summary>A line through some points, which blocks nothing. It may lie on walls, and pass through them.</summary>
    /// <exception cref="ArgumentException">A coordinate is not legal, or the line has no length.</exception>
    public Landmark(Scene scene, IEnumerable<Point2> line)
    {
        (this.scene, this.line) = (Require.NotNull(scene, nameof(scene)), [.. Require.NotNull(line, nameof(line))]);
        foreach (Point2 point in this.line)
            Require.Legal(point, "The line's point");
        legs = LegCutter.Cut(scene.Mesh, null, this.line);
        Segments = legs.Count > 0
            ? legs.ConvertAll(leg => new Segment2(leg.Start, leg.End))
            : throw new ArgumentException("A line to be looked at needs two different points. For one, take the view from it.");
    }

    /// <summary>Its straight pieces, cut wherever a wall meets them.</summary>
    public IReadOnlyList<Segment2> Segments { get; }

    /// <summary>The length of all its pieces.</summary>
    public double Length => Segments.Sum(segment => segment.Length);

    /// <summary>From where some stretch of it is seen. A lone corner that shows past a neighbour does not count.</summary>
    public Region2 ViewOfAny(AlongOptions? options = null)
    {
        options = AlongOptions.For(scene, options);
        LegBeams beams = new(scene.Mesh, options, SightWay.ToSource, CreateRegion(options));
        beams.ShineFrom(Leg.FreeSides(scene.Mesh, LegsFor(options)), withEnds: false);
        return beams.Finish();
    }

    /// <summary>From where all of it is seen at once. That is nowhere for a solid, which hides its own back.</summary>
    public Region2 ViewOfAll(AlongOptions? options = null)
    {
        options = AlongOptions.For(scene, options);
        List<Leg> all = LegsFor(options).FindAll(leg => leg.Start != leg.End);
        Region2? common = null;
        for (int i = 0; i < all.Count && common is not { IsEmpty: true }; i++)
        {
            Region2 next = new CompleteView(scene.Mesh, options, () => CreateRegion(options)).Of(all[i]);
            common = common?.Intersect(next) ?? next;
            options.Progress?.Report((i + 1.0) / all.Count);
        }

        return common ?? CreateRegion(options).Build();
    }

    /// <summary>The parts of it that are in a view of the same scene. Their ends are rounded.</summary>
    public IReadOnlyList<Segment2> GetSeenParts(VisibleRegion view)
    {
        SegmentClip clip = new(Require.NotNull(view, nameof(view)).Data.Fan, view.Range);
        List<Segment2> parts = [];
        foreach (Segment2 segment in Segments)
            clip.AddParts(segment, parts);
        return parts;
    }

    private static List<int> WallsNamed(Scene scene, string id)
    {
        List<int> walls =
            [.. scene.Shapes.Where(shape => shape.Id == id)
                .SelectMany(shape => Enumerable.Range(shape.FirstWall, shape.WallCount))];
        if (walls.Count > 0)
            return walls;

        string[] nearest =
            [.. NearestNames.To(id, scene.Shapes.Select(shape => shape.Id).OfType<string>()).Select(name => $"'{name}'")];
        string advice = nearest.Length == 0 ? "The map has no ids." : $"The nearest ids: {string.Join(", ", nearest)}.";
        throw new ArgumentException($"Nothing has the id '{id}'. {advice}");
    }

    private List<Leg> LegsFor(AlongOptions options) =>
        line is null || options.Doors is null ? legs : LegCutter.Cut(scene.Mesh, options.Doors, line);

    private RegionBuilder CreateRegion(AlongOptions options) => options.CreateRegion(scene.Mesh, line);
}
