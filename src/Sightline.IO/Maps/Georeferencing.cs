using static System.FormattableString;

namespace Sightline.IO.Maps;

/// <summary>Decides whether a draft is in degrees, says so, and projects it in place if it is.</summary>
internal static class Georeferencing
{
    // No land lies within this many degrees of (0, 0), which is where small planar maps are drawn.
    private const double OpenSea = 4;

    // A town spans under 2°, with edges under 1 km on average. Data over a wider area must have edges under 100 m.
    private const double TownSpan = 2, TownEdge = 0.01, RegionEdge = 0.001;

    // Nobody draws a planar map this small so far from the origin, however few its edges.
    private const double DistrictSpan = 0.5;

    // Beyond this distance from the centre, lengths are out by over 0.1%.
    private const double AccurateDistance = 285_000;

    public static CoordinateSystem Apply(MapDraft draft)
    {
        CoordinateReading asked = draft.Options.Coordinates;
        bool mayGuess = draft.HasFeatures || draft.Crs is not null;
        if (asked != CoordinateReading.LonLat && !mayGuess)
        {
            if (asked == CoordinateReading.Auto && draft.Format == MapFormat.Wkt)
                WarnOfDegrees(draft);
            Joining.AsWritten(draft, willProject: false);
            return new CoordinateSystem(null, null);
        }

        Box2 box = BoxOf(draft, null);
        bool fits = TangentPlane.IsLonLat(box.Min) && TangentPlane.IsLonLat(box.Max);

        // A map that spans over half the Earth may be a small one across the meridian where longitudes wrap round.
        double middle = (box.Min.X + box.Max.X) / 2;
        Point2 Unwrap(Point2 point) => point.X < middle ? point with { X = point.X + 360 } : point;
        bool wraps = fits && box.Width > 180;
        if (wraps)
            box = BoxOf(draft, Unwrap);
        bool? declared = draft.Crs?.IsLonLat;
        bool isLonLat = asked == CoordinateReading.Auto
            ? declared ?? (fits && LooksLikeDegrees(box, () => MeanEdge(draft, wraps ? Unwrap : null)))
            : asked == CoordinateReading.LonLat;
        string why = asked != CoordinateReading.Auto ? "as asked"
            : draft.Crs is not null && (declared is not null || !fits) ? $"as the file declares {draft.Crs.Title}"
            : !fits ? "as they are too large for degrees"
            : isLonLat ? "as they look like degrees (--coordinates planar overrides this)"
            : "as they do not look like degrees (--coordinates lonlat overrides this)";

        if (!isLonLat)
        {
            draft.Notes.Add($"Coordinates are read as planar, {why}.");
            Joining.AsWritten(draft, willProject: false);
            if (draft.Crs is { IsWebMercator: true })
                WarnOfMercator(draft, box);
            return new CoordinateSystem(null, draft.Crs?.Name);
        }

        if (!fits)
        {
            throw draft.Error($"Coordinates should be longitude and latitude, {why}, but they run from {box}. " +
                "Use --coordinates planar if they are not degrees.");
        }

        draft.Notes.Add($"Coordinates are read as longitude and latitude, {why}. Ranges, lengths and areas are in metres.");
        draft.Units = "metres";
        foreach (Point2[] run in wraps ? draft.Shapes.SelectMany(shape => shape.Runs) : [])
        {
            for (int i = 0; i < run.Length; i++)
                run[i] = Unwrap(run[i]);
        }

        Joining.AsWritten(draft, willProject: true);
        double longitude = (box.Min.X + box.Max.X) / 2;
        TangentPlane plane = draft.Options.SamePlaneAs?.Plane
            ?? new TangentPlane(new Point2(wraps ? Math.IEEERemainder(longitude, 360) : longitude, (box.Min.Y + box.Max.Y) / 2));
        Project(draft, plane);
        return new CoordinateSystem(plane, draft.Crs?.Name);
    }

    private static bool LooksLikeDegrees(Box2 box, Func<double> meanEdge)
    {
        bool nearOrigin = box.Min.X < OpenSea && box.Max.X > -OpenSea && box.Min.Y < OpenSea && box.Max.Y > -OpenSea;
        double span = Math.Max(box.Width, box.Height);
        return !nearOrigin && (span <= DistrictSpan || meanEdge() <= (span <= TownSpan ? TownEdge : RegionEdge));
    }

    private static IEnumerable<Point2[]> Lines(MapDraft draft, Func<Point2, Point2>? move)
    {
        foreach (Shape shape in draft.Shapes)
        {
            foreach (Point2[] run in shape.Runs)
            {
                if (shape.Kind != ShapeKind.Point && run.Length > 0)
                    yield return move is null ? run : [.. run.Select(move)];
            }
        }
    }

    private static Box2 BoxOf(MapDraft draft, Func<Point2, Point2>? move)
    {
        Box2? box = null;
        foreach (Point2[] run in Lines(draft, move))
            box = box?.Union(Box2.Around(run)) ?? Box2.Around(run);
        return box ?? default;
    }

    private static double MeanEdge(MapDraft draft, Func<Point2, Point2>? move) =>
        Lines(draft, move).SelectMany(run => run.Zip(run.Skip(1), (start, end) => start.DistanceTo(end)))
            .DefaultIfEmpty().Average();

    private static void Project(MapDraft draft, TangentPlane plane)
    {
        double farthest = 0;
        foreach (Shape shape in draft.Shapes)
        {
            foreach (Point2[] run in shape.Kind == ShapeKind.Point ? [] : shape.Runs)
            {
                for (int i = 0; i < run.Length; i++)
                {
                    if (!plane.TryProject(run[i].X > 360 ? run[i] with { X = run[i].X - 360 } : run[i], out Point2 planar))
                        throw draft.Error($"The map covers too much of the Earth to lie in one plane: {plane.WhyNot(run[i])}");
                    farthest = Math.Max(farthest, (planar.X * planar.X) + (planar.Y * planar.Y));
                    run[i] = planar;
                }
            }
        }

        if (farthest > AccurateDistance * AccurateDistance)
        {
            double error = farthest / (2 * TangentPlane.EquatorialRadius * TangentPlane.EquatorialRadius);
            draft.Warnings.Add(Invariant(
                $"The map reaches {Math.Sqrt(farthest) / 1000:0} km from its centre, where lengths are up to {error:0.0%} short."));
        }
    }

    private static void WarnOfDegrees(MapDraft draft)
    {
        Box2 box = BoxOf(draft, null);
        if (TangentPlane.IsLonLat(box.Min) && TangentPlane.IsLonLat(box.Max) && Math.Max(box.Width, box.Height) < DistrictSpan &&
            LooksLikeDegrees(box, () => 0))
        {
            draft.Warnings.Add("The coordinates look like degrees, but WKT with no SRID is read as planar. " +
                "Say which with --coordinates lonlat or planar.");
        }
    }

    private static void WarnOfMercator(MapDraft draft, Box2 box)
    {
        double scale = Math.Cosh((box.Min.Y + box.Max.Y) / 2 / TangentPlane.EquatorialRadius);
        draft.Units = "Web Mercator metres";
        draft.Warnings.Add(Invariant($"The map is in Web Mercator, whose scale here makes lengths {scale:0.00} times and ") +
            Invariant($"areas {scale * scale:0.00} times their true size. Save it as longitude and latitude for true metres."));
    }
}
