namespace Sightline.IO.Maps;

/// <summary>The uses of <see cref="Welding"/>: what meets as written, floors that nearly meet, and points put on walls.</summary>
internal static class Joining
{
    /// <summary>
    /// Joins what meets in the file's own numbers, before any projection. Drawings have their gaps closed instead.
    /// </summary>
    public static void AsWritten(MapDraft draft, bool willProject)
    {
        bool isExact = draft.Options.Snap == 0;
        if (!willProject && (isExact || draft.IsDrawing || draft.IsGrid))
            return;

        List<WeldedRun> runs = new(draft.Shapes.Count);
        foreach (Shape shape in draft.Shapes)
        {
            foreach (Point2[] run in shape.Kind == ShapeKind.Point ? [] : shape.Runs)
                runs.Add(new WeldedRun(run, shape.Kind != ShapeKind.Line, 0));
        }

        int? joined =
            new Welding(runs) { Share = isExact ? 0 : Welding.RoundingShare, WillBend = willProject }.Run(draft.Cancellation);
        int next = 0;
        foreach (Shape shape in draft.Shapes)
        {
            for (int i = 0; shape.Kind != ShapeKind.Point && i < shape.Runs.Length; i++)
                shape.Runs[i] = runs[next++].Points;
        }

        if (joined is null)
            draft.Notes.Add("Long edges overlap too much to be searched for corners that miss them by a rounding.");
        else if (joined > 0)
            draft.Notes.Add($"Joined {Words.Count(joined.Value, "corner")} to walls that are a rounding away (--snap 0 does not).");
    }

    /// <summary>Joins floors that come within a width of each other.</summary>
    public static void Floors(MapDraft draft, MapGeometry geometry, double width)
    {
        if (geometry.Floors.Count < 2)
            return;
        List<WeldedRun> runs = [];
        AddRings(runs, geometry.Floors);
        int? joined = new Welding(runs) { Width = width }.Run(draft.Cancellation);
        if (joined is null)
        {
            draft.Warnings.Add("Floors overlap too much for those that nearly meet to be joined.");
        }
        else if (joined > 0)
        {
            TakeRings(runs, 0, geometry.Floors);
            draft.Notes.Add($"Joined floors that nearly meet, at {Words.Count(joined.Value, "corner")}.");
        }
    }

    /// <summary>Joins all that is within a rounding, and leads walls through some points that are that near them.</summary>
    public static void Walls(MapGeometry geometry, IEnumerable<Point2> points, CancellationToken cancellation)
    {
        List<WeldedRun> runs = [.. points.Select(point => new WeldedRun([point], false, 0))];
        int next = runs.Count;
        AddRings(runs, geometry.Floors);
        AddRings(runs, geometry.Obstacles);
        Wall[] walls = [.. geometry.Walls];
        runs.AddRange(walls.Select(wall => new WeldedRun([wall.Start, wall.End], false, 0)));
        if (new Welding(runs).Run(cancellation) is null or 0)
            return;

        next = TakeRings(runs, TakeRings(runs, next, geometry.Floors), geometry.Obstacles);
        geometry.Walls.Clear();
        foreach (Wall wall in walls)
        {
            Point2[] line = runs[next++].Points;
            geometry.Walls.AddRange(line.Zip(line.Skip(1), (start, end) => wall with { Start = start, End = end })
                .Where(piece => piece.Start != piece.End));
        }
    }

    private static void AddRings(List<WeldedRun> runs, List<MapPolygon> polygons)
    {
        for (int owner = 0; owner < polygons.Count; owner++)
        {
            for (int ring = 0; ring < polygons[owner].Shape.RingCount; ring++)
                runs.Add(new WeldedRun(polygons[owner].Shape.Ring(ring).ToArray(), true, owner));
        }
    }

    private static int TakeRings(List<WeldedRun> runs, int next, List<MapPolygon> polygons)
    {
        for (int i = 0; i < polygons.Count; next += polygons[i++].Shape.RingCount)
        {
            // The closing point keeps a ring whose ends have become one from losing a corner.
            Point2[][] rings = [.. runs.GetRange(next, polygons[i].Shape.RingCount)
                .Select(run => (Point2[])[.. run.Points, run.Points[0]])];
            polygons[i] = polygons[i] with { Shape = new Polygon2(rings[0], rings[1..]) };
        }

        return next;
    }
}
