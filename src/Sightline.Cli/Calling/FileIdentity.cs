using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sightline.Cli.Calling;

/// <summary>
/// What tells one file from another, whatever names, links and descriptors lead to them: its device, and its number there.
/// </summary>
/// <remarks>Pipes, devices and empty files have none here, since writing to them destroys nothing.</remarks>
internal readonly record struct FileIdentity(ulong Device, UInt128 Number)
{
    private const int AtEmptyPath = 0x1000, StatxInode = 0x100, FileIdInfo = 18, StandardInputHandle = -10;

    public static FileIdentity? Of(string path)
    {
        try
        {
            // Opening a pipe would wait for a writer, so its length is asked first.
            FileInfo file = new(path);
            if ((file.LinkTarget is null ? file : file.ResolveLinkTarget(true)) is not FileInfo { Exists: true, Length: > 0 })
                return null;

            using SafeFileHandle handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return Of(handle);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // What cannot be read is no input.
            return null;
        }
    }

    /// <summary>The file to which standard input (0) or output (1) is redirected.</summary>
    public static FileIdentity? OfStandard(int descriptor)
    {
        nint native = OperatingSystem.IsWindows() ? GetStdHandle(StandardInputHandle - descriptor) : descriptor;
        using SafeFileHandle handle = new(native, ownsHandle: false);
        try
        {
            using FileStream stream = new(handle, FileAccess.Read, bufferSize: 0);
            return stream is { CanSeek: true, Length: > 0 } ? Of(handle) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    // .NET has no call for this. Each system fills a structure, which is read here as 64-bit words.
    private static FileIdentity? Of(SafeFileHandle file)
    {
        ulong[] words = new ulong[32];
        int descriptor = (int)file.DangerousGetHandle();
        if (OperatingSystem.IsWindows())
            return GetFileInformationByHandleEx(file, FileIdInfo, words, 24) == 0 ? null : new(words[0], new(words[2], words[1]));
        if (OperatingSystem.IsLinux())
            return Statx(descriptor, [0], AtEmptyPath, StatxInode, words) != 0 ? null : new(words[17], words[4]);
        return FStat(descriptor, words) != 0 ? null : new(words[0], words[1]);
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int descriptor, byte[] path, int flags, int mask, [Out] ulong[] status);

    [DllImport("libc", EntryPoint = "fstat")]
    private static extern int FStat(int descriptor, [Out] ulong[] status);

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandleEx(SafeFileHandle file, int kind, [Out] ulong[] information, int size);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);
}
