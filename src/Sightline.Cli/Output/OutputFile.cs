namespace Sightline.Cli.Output;

/// <summary>
/// The file that <c>-o</c> names. Results go to a draft beside it, which takes its place only when they are whole.
/// </summary>
/// <remarks>A device or a pipe cannot be replaced, and has nothing to lose, so it is written directly.</remarks>
internal sealed class OutputFile : IDisposable
{
    private readonly string target;
    private readonly string? draft;
    private readonly CancellationTokenRegistration onCancel;

    public OutputFile(string path, CancellationToken cancellation)
    {
        target = Path.GetFullPath(path);
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            throw new IOException($"Cannot write '{path}': it is a folder.");

        try
        {
            // Opening what is there, without emptying it, also shows whether it may be written.
            FileStream? existing = File.Exists(Resolved(target)) || IsDevice(target) ? Open(target, FileMode.Open) : null;
            if (existing is not null && (!existing.CanSeek || IsDevice(target) || IsDevice(Resolved(target))))
            {
                Stream = existing;
                return;
            }

            existing?.Dispose();
            target = Resolved(target);
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".sightline-{Path.GetRandomFileName()}");
            Stream = Open(draft, FileMode.CreateNew);
            if (existing is not null && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }
        catch (Exception error) when (error is DirectoryNotFoundException or FileNotFoundException or UnauthorizedAccessException)
        {
            string cause = error is IOException ? "there is no such folder" : "permission is denied";
            throw new IOException($"Cannot write '{path}': {cause}.");
        }

        // Work that does not heed Ctrl-C is ended without unwinding.
        onCancel = cancellation.Register(() => File.Delete(draft));
    }

    public FileStream Stream { get; }

    public static bool IsStandardOutput(string path) => path is "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    public static bool IsDevice(string path) =>
        (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        || path.StartsWith("/proc/", StringComparison.Ordinal)
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>The full path of a file, or of what it links to.</summary>
    private static string Resolved(string path) =>
        new FileInfo(path).LinkTarget is null
            ? Path.GetFullPath(path)
            : File.ResolveLinkTarget(Path.GetFullPath(path), true)!.FullName;

    public void Commit()
    {
        Stream.Dispose();
        if (draft is not null)
            File.Move(draft, target, overwrite: true);
    }

    public void Dispose()
    {
        onCancel.Dispose();
        Stream.Dispose();
        if (draft is not null)
            File.Delete(draft);
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
