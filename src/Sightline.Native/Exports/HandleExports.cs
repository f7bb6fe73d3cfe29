namespace Sightline.Native.Exports;

// Each export is documented in sightline.h.

/// <summary>Errors, handles and cancellation.</summary>
internal static unsafe class HandleExports
{
    private static readonly byte[] VersionText = Flat.Pin(typeof(Scene).Assembly.GetName().Version!.ToString(3));

    [UnmanagedCallersOnly(EntryPoint = "sightline_last_error")]
    public static CError* LastError() => Boundary.LastError;

    [UnmanagedCallersOnly(EntryPoint = "sightline_last_warnings")]
    public static byte* LastWarnings() => Boundary.LastWarnings;

    [UnmanagedCallersOnly(EntryPoint = "sightline_version")]
    public static byte* Version() => Flat.AddressOf(VersionText);

    [UnmanagedCallersOnly(EntryPoint = "sightline_free")]
    public static Status Free(ulong handle) => Boundary.Guard(() => Handles.Free(handle));

    [UnmanagedCallersOnly(EntryPoint = "sightline_cancel_new")]
    public static Status NewCancel(ulong* cancel) =>
        Boundary.Run(() => Flat.One(cancel) = Handles.Add(new CancellationTokenSource()));

    [UnmanagedCallersOnly(EntryPoint = "sightline_cancel_request")]
    public static Status RequestCancel(ulong cancel) => Boundary.Run(() => Handles.Get<CancellationTokenSource>(cancel).Cancel());
}
