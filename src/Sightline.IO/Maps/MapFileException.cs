namespace Sightline.IO;

/// <summary>A file that cannot be read. The message names the file, the place in it and the cause.</summary>
public sealed class MapFileException : ArgumentException
{
    internal MapFileException(string fileName, string cause, long? line = null, long? column = null, long? offset = null)
        : base($"{fileName}{Place(line, column, offset)}: {cause}")
    {
        FileName = fileName;
        Cause = cause;
        Line = line;
        Offset = offset;
    }

    /// <summary>The file at fault, which may be one that the map refers to.</summary>
    public string FileName { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>The line of a text file, from 1. It is null for a binary file, or when the whole file is at fault.</summary>
    public long? Line { get; }

    /// <summary>The offset in a binary file, from 0.</summary>
    public long? Offset { get; }

    /// <summary>Whether a reader may leave out the one shape at fault, and go on. A limit that is passed ends the load.</summary>
    internal bool IsOfOneShape => Line is not null && !IsPastLimit;

    internal bool IsPastLimit { get; init; }

    private static string Place(long? line, long? column, long? offset) =>
        (line is null ? "" : $", line {line}") + (column is null ? "" : $", column {column}") +
        (offset is null ? "" : $", offset {offset}");
}
