using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Cuts one viewer's beams out of their triangles. They do not overlap, so this needs no overlay.</summary>
internal sealed class SightCutter
{
    private readonly SceneCells cells;
    private readonly SightBeams beams;
    private readonly ConvexCutter cutter = new();
    private readonly DiscCutter discs;

    public SightCutter(SceneCells cells) => (this.cells, beams, discs) = (cells, new SightBeams(cells), new DiscCutter(cutter));

    /// <summary>All that a viewer at a point sees.</summary>
    /// <param name="viewer">The viewer.</param>
    /// <param name="floor">The floor's triangles, which only choose its side of a wall.</param>
    /// <param name="doors">The doors' state, if it is not that of the cells.</param>
    /// <param name="skipped">Triangles to leave out.</param>
    public Region2 Region(in Viewer viewer, bool[]? floor = null, DoorState? doors = null, bool[]? skipped = null)
    {
        beams.Trace(viewer, "The viewpoint", floor, doors);
        SightSource source = beams.Source;
        Box2 open = source.Range.Radius > 0
            ? PieceIndex.BoxRound(source.Range)
            : source.Bounds ?? BoxClip.DefaultBounds(cells.Scene.Bounds, source.Eye);
        return Gather(triangle => skipped?[triangle] != true, null, open);
    }

    /// <summary>What a viewer at a point sees of a floor, or of free space, within a box.</summary>
    public Region2 OnFloor(in Viewer viewer, bool[]? floor, Box2? box)
    {
        beams.Trace(viewer, "The viewpoint", floor);
        return Gather(triangle => floor?[triangle] != false, box, box);
    }

    /// <summary>The area that a viewer at a point sees of a floor, or of free space, within a box.</summary>
    public double Area(in Viewer viewer, bool[]? floor, Box2? box)
    {
        beams.Trace(viewer, "The viewpoint", floor);
        double area = 0;
        foreach (ref readonly SightBeam beam in beams.Beams.Span)
        {
            if (floor?[beam.Triangle] != false && Cut(beam, box) is { IsEmpty: false } band)
                area += discs.Area(band);
        }

        return area;
    }

    private Region2 Gather(Func<int, bool> isKept, Box2? box, Box2? openBox)
    {
        PieceWriter writer = new(cutter, discs);
        Buffer<RegionPiece> pieces = new();
        HeapSort.Sort(beams.Beams.Span, default(ByTriangle));
        foreach (ref readonly SightBeam beam in beams.Beams.Span)
        {
            if (!isKept(beam.Triangle))
                continue;

            Box2? clip = cells.IsBounded(beam.Triangle) ? box : openBox;
            if (clip is null && beams.IsWhole(beam))
                pieces.Add(new RegionPiece(beam.Triangle, cells.Area(beam.Triangle)));
            else
                writer.Add(Cut(beam, clip), beam.Triangle);
            writer.Flush(pieces);
        }

        return new Region2(cells, pieces.Span.ToArray());
    }

    private Band Cut(in SightBeam beam, Box2? box)
    {
        SightSource source = beams.Source;
        Point2[] vertices = cells.Scene.Triangles.Points;
        CutPolygon polygon = CellClipping.Load(cutter, cells, beam.Triangle, box, HalfPlane.Bounds, out _);
        if (beam.Right != SightBeam.NoRay)
            polygon = cutter.Clip(polygon, source.RightOf(vertices, beam));
        if (beam.Left != SightBeam.NoRay)
            polygon = cutter.Clip(polygon, source.LeftOf(vertices, beam));
        if (source.Bounds is { } bounds)
            polygon = cutter.Clip(polygon, bounds, HalfPlane.Bounds);
        return discs.Tidy(new Band(polygon, source.Range));
    }

    private readonly struct ByTriangle : IComparer<SightBeam>
    {
        public int Compare(SightBeam x, SightBeam y) => x.Triangle - y.Triangle;
    }
}
