namespace Sightline.Native.Interop;

/// <summary>Where a call ends: exceptions become codes, and each thread keeps its last error and warnings.</summary>
internal static unsafe class Boundary
{
    private static readonly byte[] NoText = Flat.Pin("");

    // All of these are pinned, so that the caller may point into them, and they go with their thread.
    [ThreadStatic]
    private static CError[]? lastError;
    [ThreadStatic]
    private static byte[][]? errorTexts;
    [ThreadStatic]
    private static byte[]? pinnedWarnings;
    [ThreadStatic]
    private static string? warnings;

    public static CError* LastError => Flat.AddressOf(lastError ?? Keep(new CallError(Status.Ok, "")));

    public static byte* LastWarnings => Flat.AddressOf(warnings is null ? NoText : pinnedWarnings ??= Flat.Pin(warnings));

    /// <summary>Adds a warning to the call that this thread is making.</summary>
    public static void Warn(string text) => warnings += text.ReplaceLineEndings(" ") + "\n";

    public static Status Run(Action call)
    {
        (warnings, pinnedWarnings) = (null, null);
        return Guard(call);
    }

    /// <summary>Runs a call on what a handle stands for, and gives its errors' places in that map's coordinates.</summary>
    public static Status Run<T>(ulong handle, Action<T> call)
        where T : class, IOnMap => Run(() =>
    {
        T target = Handles.Get<T>(handle);
        try
        {
            call(target);
        }
        catch (GeometryException error)
        {
            throw CallError.Of(error, target.Coordinates);
        }
    });

    /// <summary>Runs a call, and leaves the last one's warnings alone.</summary>
    public static Status Guard(Action call)
    {
        try
        {
            call();
            return Status.Ok;
        }
        catch (Exception error)
        {
            CallError told = CallError.Of(error);
            Keep(told);
            return told.Status;
        }
    }

    private static CError[] Keep(CallError error)
    {
        string message = error.Row < 0 ? error.Message : $"Row {error.Row}: {error.Message}";
        errorTexts = [Flat.Pin(message), Flat.Pin(error.KindName), Flat.Pin(error.File?.FileName ?? "")];
        lastError ??= GC.AllocateArray<CError>(1, pinned: true);
        lastError[0] = new CError
        {
            Message = Flat.AddressOf(errorTexts[0]),
            Kind = Flat.AddressOf(errorTexts[1]),
            File = Flat.AddressOf(errorTexts[2]),
            Place = error.Place,
            Row = error.Row,
            Line = error.File?.Line ?? -1,
            Offset = error.File?.Offset ?? -1,
        };
        return lastError;
    }
}

/// <summary>Something that lies in a map's plane.</summary>
internal interface IOnMap
{
    CoordinateSystem Coordinates { get; }
}
