using System.Text;

namespace Sightline.IO.Reading;

/// <summary>A whole file in memory. It makes the errors that point into it, and finds the files that go with it.</summary>
internal sealed class SourceFile
{
    private readonly byte[] bytes;
    private readonly bool isOnDisk;
    private ArraySegment<byte> text;

    // Readers ask for lines in order, so each count goes on from the last.
    private int countedTo, countedLines;

    private SourceFile(string name, byte[] bytes, bool isOnDisk)
    {
        Name = name;
        this.bytes = bytes;
        this.isOnDisk = isOnDisk;
    }

    public string Name { get; }

    /// <summary>The paths of all that was read from disk: this file and <see cref="Opened"/>.</summary>
    public string[] Paths => isOnDisk ? [Name, .. Opened] : [];

    /// <summary>For a file that is not on disk, the only neighbours that it has.</summary>
    public IReadOnlyList<SourceFile> Companions { get; set; } = [];

    /// <summary>The paths of the neighbours on disk that were opened through this file.</summary>
    public List<string> Opened { get; } = [];

    public ReadOnlySpan<byte> Bytes => bytes;

    /// <summary>The content with no byte-order mark: UTF-8 if it was any kind of Unicode, and else as it was.</summary>
    public ArraySegment<byte> Text => text.Array is null ? text = Narrow() : text;

    public static SourceFile Open(string path)
    {
        using Stream stream = OpenStream(path);
        return new SourceFile(path, ReadAll(stream, path), isOnDisk: true);
    }

    public static SourceFile Read(Stream stream, string name) => new(name, ReadAll(stream, name), isOnDisk: false);

    public static SourceFile Of(string name, byte[] bytes) => new(name, bytes, isOnDisk: false);

    public static MapFileException TooLarge(string name) =>
        new(name, $"The file is larger than the limit of {Limits.FileBytes / 1_000_000} MB.");

    public static Stream OpenStream(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new MapFileException(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ when Directory.Exists(path) => "This is a folder, not a file.",
                UnauthorizedAccessException => "Permission to read the file is denied.",
                _ => $"The file cannot be read. {error.Message}",
            });
        }
    }

    /// <summary>Opens a file by its path from this one's folder, in any letter case. A stream has only its companions.</summary>
    public SourceFile? OpenNeighbour(string relativePath)
    {
        if (!isOnDisk)
            return Companions.FirstOrDefault(file => file.Name.Equals(relativePath, StringComparison.OrdinalIgnoreCase));
        string path = Path.Combine(Path.GetDirectoryName(Name) ?? "", relativePath);
        if (File.Exists(path))
            return OpenNoted(path);

        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".", wanted = Path.GetFileName(path);
        string? match = !Directory.Exists(folder) ? null : Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
            .FirstOrDefault(file => Path.GetFileName(file).Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return match is null ? null : OpenNoted(match);
    }

    /// <summary>Opens the file with the same name and another extension, if there is one.</summary>
    public SourceFile? OpenSidecar(string extension) => OpenNeighbour(Path.GetFileNameWithoutExtension(Name) + extension);

    /// <summary>The line, from 1, that holds an offset in <see cref="Text"/>.</summary>
    public int LineAt(int offset)
    {
        ReadOnlySpan<byte> all = Text;
        if (offset < countedTo)
            countedTo = countedLines = 0;
        for (; countedTo < offset; countedTo++)
        {
            if (all[countedTo] == '\n' || (all[countedTo] == '\r' && !all[(countedTo + 1)..].StartsWith("\n"u8)))
                countedLines++;
        }

        return countedLines + 1;
    }

    /// <summary>An error at an offset in <see cref="Text"/>.</summary>
    public MapFileException ErrorInText(int offset, string cause)
    {
        offset = Math.Clamp(offset, 0, Text.Count);
        return new MapFileException(Name, cause, LineAt(offset), offset - Text.AsSpan(0, offset).LastIndexOfAny("\r\n"u8));
    }

    public MapFileException ErrorOnLine(long line, string cause) => new(Name, cause, line);

    public MapFileException ErrorAtByte(long offset, string cause) => new(Name, cause, offset: offset);

    public MapFileException Error(string cause) => new(Name, cause);

    private static byte[] ReadAll(Stream stream, string name)
    {
        try
        {
            // Pipes and devices have no length, or a wrong one, so it is only a first guess.
            long guess = stream.CanSeek ? stream.Length - stream.Position : 0;
            byte[] buffer = new byte[guess > Limits.FileBytes ? throw TooLarge(name) : Math.Max(guess, 0)];
            int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            while (count == buffer.Length && stream.ReadByte() is >= 0 and int next)
            {
                Array.Resize(ref buffer,
                    count >= Limits.FileBytes ? throw TooLarge(name) : Math.Clamp(2 * count, 1 << 16, Limits.FileBytes));
                buffer[count++] = (byte)next;
                count += stream.ReadAtLeast(buffer.AsSpan(count), buffer.Length - count, throwOnEndOfStream: false);
            }

            Array.Resize(ref buffer, count);
            return buffer;
        }
        catch (IOException error)
        {
            throw new MapFileException(name, $"The file cannot be read. {error.Message}");
        }
    }

    private SourceFile OpenNoted(string path)
    {
        Opened.Add(path);
        return Open(path);
    }

    private ArraySegment<byte> Narrow()
    {
        // Text in single bytes is left as it is, since a drawing may name its own code page.
        using StreamReader reader = TextEncoding.Reader(new MemoryStream(bytes));
        reader.Peek();
        ArraySegment<byte> narrow = reader.CurrentEncoding is UTF8Encoding
            ? new ArraySegment<byte>(bytes)[(Bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..]
            : Encoding.UTF8.GetBytes(reader.ReadToEnd());

        // DOS programs end a file with Ctrl-Z.
        return narrow is [.., 0x1A] ? narrow[..^1] : narrow;
    }
}
