namespace Sightline.Native.Exports;

/// <summary>Reading, combining and drawing results.</summary>
internal static unsafe class ResultExports
{
    private const int PointsPerJob = 4096;

    [UnmanagedCallersOnly(EntryPoint = "sightline_area")]
    public static Status Area(ulong region, double* area) =>
        Boundary.Run<RegionResult>(region, result => Flat.One(area) = result.Area);

    [UnmanagedCallersOnly(EntryPoint = "sightline_perimeter")]
    public static Status Perimeter(ulong region, double* perimeter) =>
        Boundary.Run<RegionResult>(region, result => Flat.One(perimeter) = result.Perimeter);

    [UnmanagedCallersOnly(EntryPoint = "sightline_is_empty")]
    public static Status IsEmpty(ulong region, sbyte* isEmpty) =>
        Boundary.Run<RegionResult>(region, result => Flat.One(isEmpty, "is_empty") = (sbyte)(result.Region.IsEmpty ? 1 : 0));

    [UnmanagedCallersOnly(EntryPoint = "sightline_view_measures")]
    public static Status Measures(ulong view, CMeasures* measures) => Boundary.Run<RegionResult>(view, result =>
        Flat.One(measures) =
            CMeasures.Of(result.View ?? throw new CallError(Status.BadHandle, "The region is not a view from a point.")));

    [UnmanagedCallersOnly(EntryPoint = "sightline_contains")]
    public static Status Contains(ulong region, Point2* xy, nuint count, CWork* work, sbyte* contains) =>
        Boundary.Run<RegionResult>(region, result =>
        {
            Flat.Points(xy, count);
            Work.Of(work).Share(Flat.Many(contains, count).Length, PointsPerJob, () => row => contains[row] =
                (sbyte)(result.Coordinates.TryToPlane(xy[row], out Point2 planar) && result.Contains(planar) ? 1 : 0));
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_combine")]
    public static Status Combine(int operation, ulong* regions, nuint count, CWork* work, ulong* result) => Boundary.Run(() =>
    {
        RegionResult[] given = Array.ConvertAll(Flat.Many(regions, count).ToArray(), Handles.Get<RegionResult>);
        Snapshot snapshot = given.Length > 0 ? given[0].Snapshot : throw new ArgumentException("There is no region to combine.");
        Region2[] all = Array.ConvertAll(given, one => one.In(snapshot));
        CancellationToken cancellation = Work.Of(work).Cancellation;
        Flat.One(result) = Handles.Add(new RegionResult(snapshot, operation switch
        {
            0 => Region2.Union(all, cancellation),
            1 => all.Aggregate((both, next) => both.Intersect(next)),
            2 => all[0].Except(all.Length == 2 ? all[1] : Region2.Union(all[1..], cancellation)),
            _ => throw new ArgumentException($"There is no operation {operation}."),
        }));
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_parts")]
    public static Status Parts(
        ulong region, ulong* parts, nuint capacity, nuint* count) => Boundary.Run<RegionResult>(region, result =>
    {
        Span<ulong> handles = Flat.Many(parts, capacity);
        Flat.One(count) = (nuint)result.Region.Parts.Count;
        Handles.AddEach(
            [.. result.Region.Parts.Take(handles.Length).Select(part => new RegionResult(result.Snapshot, part))], handles);
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_get_shape")]
    public static Status GetShape(
        ulong handle, CShape* shape) => Boundary.Run<Result>(handle, result => Flat.One(shape) = result switch
        {
            PathResult { Points: var points } =>
                FlatShapes.Lend(Array.ConvertAll(points, result.Coordinates.ToFile), points is [] ? [] : [points.Length], []),
            _ => FlatShapes.Lend(Handles.Get<RegionResult>(handle).ToPolygons(), result.Coordinates),
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_draw")]
    public static Status Draw(ulong handle, CText* svg) =>
        Boundary.Run<IOnMap>(handle, target => Flat.One(svg) = Flat.Lend(Pictures.Of(target).WriteSvg));

    [UnmanagedCallersOnly(EntryPoint = "sightline_draw_scan")]
    public static Status DrawScan(
        ulong scene, CViewers* viewers, int beams, CText* svg) => QuestionExports.Ask(scene, null, batch =>
    {
        QuestionExports.CheckBeams(beams);
        (ViewerRows rows, double[] distances, List<Point2[]> lines) = (new(viewers), new double[beams], []);

        // As one job, so that one thread fills the list.
        batch.Run(rows.Count, int.MaxValue, Answer, _ => { });
        Flat.One(svg) = Flat.Lend(Pictures.OfScan(batch.Snapshot, lines).WriteSvg);

        bool Answer(Asker asker, int row) => asker.TryScan(rows.PointAt(row), rows.LimitsAt(row), distances, lines);
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_draw_values")]
    public static Status DrawValues(ulong scene, Point2* xy, double* values, nuint count, double step, byte* label, CText* svg) =>
        Boundary.Run<EditableScene>(scene, target =>
        {
            if (step is <= 0 or double.PositiveInfinity)
                throw new ArgumentException($"The step must be more than 0 and finite, but is {step}.");
            (Point2, double)[] samples =
                [.. Flat.Points(xy, count).ToArray().Select(target.Coordinates.Take).Zip(Flat.Many(values, count).ToArray())];
            MapPicture picture = Pictures.OfValues(target.Now, samples, double.IsNaN(step) ? null : step, Flat.Text(label));
            Flat.One(svg) = Flat.Lend(picture.WriteSvg);
        });
}
