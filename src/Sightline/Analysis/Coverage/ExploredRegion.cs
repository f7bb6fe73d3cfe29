using Sightline.Analysis;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>All that has been seen so far, exactly: the memory behind a fog of war. It grows by a view at a time.</summary>
/// <remarks>
/// Adding a view touches only what lies round that view, so it costs the same however much has been explored elsewhere. Any
/// number of threads may read it, but none may while it is being changed.
/// </remarks>
/// <example>
/// <code>
/// var explored = new ExploredRegion(scene);
/// if (explored.Add(new Viewer(hero, new ViewLimits { Range = 8 })) > 0)
///     Redraw(explored.ToRegion().ToTriangles());
/// </code>
/// </example>
public sealed class ExploredRegion
{
    private readonly Scene scene;
    private readonly SceneCells cells;
    private readonly SightCutter sight;
    private readonly ExploredCell.Tools tools;
    private readonly ExploredCell?[] explored;
    private readonly bool[] isWhole;
    private Region2? region;

    /// <summary>Starts with nothing explored.</summary>
    public ExploredRegion(Scene scene)
    {
        this.scene = Require.NotNull(scene, nameof(scene));
        cells = new SceneCells(scene.Mesh, null);
        (sight, tools) = (new SightCutter(cells), new ExploredCell.Tools(cells));
        (explored, isWhole) = (new ExploredCell?[cells.Count], new bool[cells.Count]);
    }

    /// <summary>The area explored, with true arcs.</summary>
    public double Area { get; private set; }

    /// <summary>Adds what a viewer sees, and returns the area that is new. This is the fastest way to add.</summary>
    /// <exception cref="ArgumentException">The viewer is not in free space, or a limit is not legal.</exception>
    public double Add(Viewer viewer, DoorState? doors = null)
    {
        scene.Check(doors);
        return Add(viewer.Sight ?? sight.Region(viewer, null, doors, isWhole));
    }

    /// <summary>Adds a view, which may be of a scene that has since changed, and returns the area that is new.</summary>
    public double Add(VisibleRegion view) => Add(view.ToRegion());

    /// <summary>Adds any region, such as a room that a map reveals, and returns the area that is new.</summary>
    public double Add(Region2 seen)
    {
        RegionPiece[] pieces = RegionAlgebra.PiecesOn(cells, Require.NotNull(seen, nameof(seen)));
        if (pieces != seen.Pieces)
            Array.Sort(pieces, (a, b) => a.Cell - b.Cell);

        double gained = 0;
        for (int start = 0, end = 0; start < pieces.Length; start = end)
        {
            int cell = pieces[start].Cell;
            while (end < pieces.Length && pieces[end].Cell == cell)
                end++;
            if (isWhole[cell])
                continue;

            ExploredCell known = explored[cell] ??= new ExploredCell(tools, cell);
            if (known.TryAdd(pieces.AsSpan(start, end - start), ref gained))
                region = null;
            isWhole[cell] = known.IsWhole;
        }

        Area += gained;
        return gained;
    }

    /// <summary>Whether a point has been seen, decided exactly. It never throws.</summary>
    public bool Contains(Point2 point)
    {
        if (!point.IsLegal)
            return false;

        scene.Mesh.TryLocate(point, out Place place);
        int rim = place.FirstRim;
        while (explored[Triangulation.TriangleOf(rim)]?.Contains(point) != true)
        {
            if ((rim = place.NextRim(scene.Mesh.Triangles, rim)) == place.FirstRim)
                return false;
        }

        return true;
    }

    /// <summary>
    /// What has been explored, as a region that later views do not change. It is kept until one adds something.
    /// </summary>
    public Region2 ToRegion()
    {
        lock (tools)
        {
            if (region is not null)
                return region;

            Buffer<RegionPiece> pieces = new();
            foreach (ExploredCell? cell in explored)
                cell?.Write(pieces);
            return region = new Region2(cells, pieces.Span.ToArray());
        }
    }

    /// <summary>Forgets everything.</summary>
    public void Clear()
    {
        Array.Clear(explored, 0, explored.Length);
        Array.Clear(isWhole, 0, isWhole.Length);
        (Area, region) = (0, null);
    }
}
