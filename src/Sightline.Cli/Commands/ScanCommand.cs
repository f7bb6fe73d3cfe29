namespace Sightline.Cli.Commands;

/// <summary><c>sightline scan</c>: the distances along evenly spaced beams, as an ideal lidar measures them.</summary>
internal sealed class ScanCommand() : ToolCommand(
    "scan",
    "The distance to the walls along each beam of a range scan.",
    [
        Flag.From with { Help = "Where the scanner is, in the map's coordinates." },
        Flag.Points,
        Beams,
        Flag.Heading with { Help = "The middle of the cone, or with no --fov the first beam, in degrees from +x towards +y." },
        Flag.FieldOfView with { Help = "The angle from the first beam to the last, in degrees. Without it they go all round." },
        Flag.Range with { Help = "How far a beam reaches." },
    ],
    "sightline scan samples/maps/lab.yaml --from -3,0.2 --beams 271 --fov 270 --range 4 -o scan.svg",
    "sightline scan samples/maps/gallery.geojson --points samples/maps/gallery-points.csv --beams 8 --format csv")
{
    private const int DefaultBeams = 360;

    private static readonly Flag Beams = new("--beams", "N", "The number of beams; 360 unless given.");
    private static readonly string[] Columns = ["beam", "angle", "distance"];
    private static readonly MarkStyle Hit = new(Stroke: PictureTheme.Amber, Width: 0.8),
        Miss = new(Stroke: PictureTheme.Sky, Width: 0.8);

    public override void Run(Job job)
    {
        Call call = job.Call;
        int beams = call.Integer(Beams) ?? DefaultBeams;
        if (beams < 1 || beams > RangeScanner.MaxBeams)
            throw call.Wrong(Beams, $"from 1 to {Readable.Number(RangeScanner.MaxBeams)}");

        Outlook flags = RowLimits.OfFlags(call, headingNeedsField: false);
        if (call.OneOf(Flag.From, Flag.Points) == Flag.From)
            FromPoint(job, new ScanTaker(job.Site, beams).Take(job.Site.ToPlane(call.Point(Flag.From)!.Value), flags));
        else
            FromEach(job, new ScanTaker(job.Site, beams));
    }

    private static void FromPoint(Job job, TakenScan scan)
    {
        Site site = job.Site;
        job.Results.WriteEach(
            Sources.Of(Enumerable.Range(0, scan.Distances.Length).GetEnumerator()),
            Columns,
            () => (in beam, rows) => AddBeam(rows, scan, beam),
            rows => Draw(rows, site),
            summarise: summary =>
            {
                double[] hits = Array.FindAll(scan.Distances, double.IsFinite);
                summary.Add("scanner", site.Place(scan.Eye));
                summary.Add("beams", $"{Readable.Number(scan.Distances.Length)}, of which {Readable.Number(hits.Length)} hit");
                if (hits.Length > 0)
                    summary.Add("nearest", hits.Min(), site.LengthUnit).Add("farthest", hits.Max(), site.LengthUnit);
            });
    }

    // The batch's items are beams, since a block of whole scans could be millions of rows.
    private static void FromEach(Job job, ScanTaker taker)
    {
        Site site = job.Site;
        using PointReader reader = job.Inputs.OpenPoints(Flag.Points, site);
        RowLimits limits = new(job, reader, headingNeedsField: false);
        string[] own = [.. reader.HasIds ? ["id"] : Array.Empty<string>(), .. PointsFile.PointColumns, .. Columns];
        job.Results.WriteEach(
            Sources.Of(reader.ReadAll().SelectMany(BeamsOf).GetEnumerator()),
            [.. own, .. PointsFile.CarriedNames(reader.Columns, own)],
            () => Answer,
            rows => Draw(rows, site));

        IEnumerable<(PointRow Row, TakenScan? Scan, int Beam)> BeamsOf(PointRow row)
        {
            if (row.Problem is not null)
                return [(row, null, 0)];

            Outlook outlook = limits.Of(row);
            row = row with { Cells = limits.Repeat(row, outlook) };
            try
            {
                TakenScan scan = taker.Take(site.ToPlane(row.First), outlook);
                return Enumerable.Range(0, scan.Distances.Length).Select(beam => (row, (TakenScan?)scan, beam));
            }
            catch (ArgumentException error)
            {
                return [(row with { Problem = site.Explain(error) }, null, 0)];
            }
        }

        string? Answer(in (PointRow Row, TakenScan? Scan, int Beam) item, ResultRows rows)
        {
            rows.Carry(item.Row.Cells);
            if (reader.HasIds)
                rows.Add(item.Row.Id);
            if (item.Scan is not null)
                return AddBeam(rows.Add(item.Row.First), item.Scan, item.Beam);

            (item.Row.First == default ? rows : rows.Add(item.Row.First)).End();
            return $"{job.Inputs.NameOf(Flag.Points)}, line {item.Row.Line}: {item.Row.Problem}";
        }
    }

    private static string? AddBeam(ResultRows rows, TakenScan scan, int beam)
    {
        double distance = scan.Distances[beam], drawn = Math.Min(distance, scan.Outlook.Range ?? double.PositiveInfinity);
        rows.Add(beam).Add(scan.DegreesOf(beam)).Add(distance).End(rows.WantsShapes && double.IsFinite(drawn)
            ? ResultShape.Of(new Segment2(scan.Eye, scan.PointOn(beam, drawn))).As(double.IsFinite(distance) ? "hit" : "miss")
            : null);
        return null;
    }

    private static MapPicture Draw(List<KeptRow> rows, Site site)
    {
        ILookup<bool, Point2[]> lines = rows.Select(row => row.Shape).OfType<ResultShape.Lines>()
            .ToLookup(shape => shape.Class == "hit", shape => shape.Parts[0]);
        Point2[] ends = [.. lines.SelectMany(group => group).SelectMany(line => line)];
        MapPicture picture =
            site.Draw($"{Readable.Count(rows.Count, "beam")}, of which {Readable.Number(lines[true].Count())} hit");
        picture.Panel.Include(ends);
        picture.Caption = (ends.Length > 0 && picture.Panel.ZoomTo(Box2.Around(ends)) ? "part of " : "") + site.FileName;
        picture.Panel.Lines(lines[false], Miss);
        picture.Panel.Lines(lines[true], Hit);
        foreach (Point2 eye in ends.Where((_, i) => i % 2 == 0).Distinct())
            picture.Panel.Dot(eye, PictureTheme.Viewpoint);
        picture.Key("scanner", PictureTheme.Viewpoint, LegendSwatch.Dot).Key("hit", Hit);
        return lines[false].Any() ? picture.Key("out of range", Miss) : picture;
    }

    private sealed record TakenScan(Point2 Eye, Outlook Outlook, double[] Distances)
    {
        // Worked out in degrees, so that round angles stay round.
        public double DegreesOf(int beam) => (Outlook.Heading ?? 0) + (Outlook.FieldOfView is { } field && Distances.Length > 1
            ? (field * beam / (Distances.Length - 1)) - (field / 2)
            : 360.0 * beam / Distances.Length);

        public Point2 PointOn(int beam, double distance) =>
            new(Eye.X + (distance * double.CosPi(DegreesOf(beam) / 180)),
                Eye.Y + (distance * double.SinPi(DegreesOf(beam) / 180)));
    }

    /// <summary>Scans from typed points, and keeps its scanner for as long as the cone and the range stay the same.</summary>
    private sealed class ScanTaker(Site site, int beams)
    {
        private (Outlook Shape, RangeScanner Scanner)? last;

        public TakenScan Take(Point2 planar, Outlook outlook)
        {
            ViewLimits limits = outlook.Limits;
            if (last is not { } kept || kept.Shape != outlook with { Heading = null })
                last = kept = (outlook with { Heading = null }, new RangeScanner(beams, limits.FieldOfView, limits.Range));

            SettledPoint eye = site.Stand(planar, outlook.Facing);
            MapSite here = site.Layout.Through(eye);
            TakenScan scan = new(eye.Point, outlook, new double[beams]);
            kept.Scanner.Scan(here.Scene, new Pose2(eye.Point, limits.Heading), scan.Distances, here.Doors);
            for (int beam = 0; site.Bounds is { } box && beam < beams; beam++)
            {
                // A hair short, so that a wall on the box itself counts.
                if (!box.Contains(scan.PointOn(beam, scan.Distances[beam] * (1 - 1e-9))))
                    scan.Distances[beam] = double.PositiveInfinity;
            }

            return scan;
        }
    }
}
