namespace Sightline.Native.Interop;

/// <summary>The caller's <c>sightline_work</c>, checked.</summary>
internal readonly record struct Work(int Threads, bool IsStrict, CancellationToken Cancellation)
{
    public static unsafe Work Of(CWork* work)
    {
        CWork given = work is null ? default : *work;
        if (given.Threads < 0)
            throw new ArgumentException($"The number of threads must be 0 or more, but is {given.Threads}.");
        CancellationToken cancellation = given.Cancel == 0 ? default : Handles.Get<CancellationTokenSource>(given.Cancel).Token;
        cancellation.ThrowIfCancellationRequested();
        return new Work(given.Threads == 0 ? Environment.ProcessorCount : given.Threads, given.Strict != 0, cancellation);
    }

    /// <summary>Answers numbered rows, some at a time on each thread.</summary>
    public void Share(int rows, int rowsPerJob, Func<Action<int>> createWorker)
    {
        if (rows <= rowsPerJob)
            Jobs()(0);
        else
            new Workers(Threads, null, Cancellation).Run(((rows - 1) / rowsPerJob) + 1, 1, Jobs);

        Action<int> Jobs()
        {
            Action<int> answer = createWorker();
            return job =>
            {
                for (int row = job * rowsPerJob, end = row + Math.Min(rowsPerJob, rows - row); row < end; row++)
                    answer(row);
            };
        }
    }
}

/// <summary>The caller's <c>sightline_viewers</c>, checked. It points into their memory, so it lasts one call.</summary>
internal sealed unsafe class ViewerRows
{
    private readonly CViewers given;

    public ViewerRows(CViewers* viewers)
    {
        given = Flat.One(viewers);
        Count = Flat.Points(given.Points, given.Count, "xy").Length;
        if (given.LimitCount > 1 && given.LimitCount != given.Count)
            throw new ArgumentException($"There must be 0, 1 or {Count} limits, but there are {given.LimitCount}.");

        Span<CLimits> all = Flat.Many(given.Limits, given.LimitCount, "limits");
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i].Fault is { } fault)
                throw new CallError(Status.BadArgument, fault).InRow(i, all.Length);
            HasHeading |= !double.IsNaN(all[i].Heading);
            HasField |= !double.IsNaN(all[i].FieldOfView);
        }
    }

    public int Count { get; }

    public bool HasHeading { get; }

    public bool HasField { get; }

    public Point2 PointAt(int row) => given.Points[row];

    public CLimits LimitsAt(int row) => given.LimitCount == 0 ? CLimits.None : given.Limits[given.LimitCount == 1 ? 0 : row];
}

/// <summary>The caller's <c>sightline_options</c>, checked.</summary>
internal sealed record SiteOptions(MapOptions Map, Point2? Inside, Segment2? Corners)
{
    public static unsafe SiteOptions Of(COptions* options)
    {
        COptions given = options is null ? default : *options;
        MapOptions map = new()
        {
            Layers = Flat.Texts(given.Layers),
            Roles = Flat.Texts(given.Roles).ConvertAll(RuleOf),
            Where = Flat.Texts(given.Where),
            Polygons = Choice<PolygonReading>("polygons", Flat.OptionalText(given.Polygons) ?? "auto"),
            Coordinates = Choice<CoordinateReading>("coordinates", Flat.OptionalText(given.Coordinates) ?? "auto"),
            Snap = given.Snap is null ? null : *given.Snap,
            Tolerance = given.Tolerance is null ? null : *given.Tolerance,
            Fills = given.Fills != 0,
        };
        Point2? inside = given.Inside is null ? null : Flat.Points(given.Inside, 1)[0];
        if (given.Bounds is null)
            return new SiteOptions(map, inside, null);

        (Point2 from, Point2 to) = (Flat.Points(given.Bounds, 1)[0], Flat.Points(given.Bounds + 1, 1)[0]);
        return from.X == to.X || from.Y == to.Y
            ? throw new ArgumentException($"The bounds must be two opposite corners of a box, but are {from} and {to}.")
            : new SiteOptions(map, inside, new Segment2(from, to));
    }

    private static RoleRule RuleOf(string text) => text.Split('=', 2) is [string role, { Length: > 0 } pattern]
        ? new RoleRule(Choice<LayerRole>("a role", role), pattern)
        : throw new ArgumentException($"A role needs a layer, as in door=A-DOOR, but one is '{text}'.");

    private static T Choice<T>(string option, string text)
        where T : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new ArgumentException($"'{text}' is no choice for {option}. Those are: {string.Join(", ", names)}.");
    }
}
