using System.Globalization;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>A grid from the Moving AI Lab's path-finding benchmarks: a header, the word "map", then a letter a cell.</summary>
internal ref struct MovingAiReader(SourceFile file)
{
    private ReadOnlySpan<byte> rest = file.Text;
    private int line;

    private static ReadOnlySpan<byte> Free => ".GSgs"u8;

    private static ReadOnlySpan<byte> Known => ".GSgs@OTWotw"u8;

    public static void Read(SourceFile file, MapDraft draft)
    {
        var reader = new MovingAiReader(file);
        (int width, int height) = reader.ReadHeader();
        bool[] isFree = reader.ReadCells(width, height, draft);
        draft.IsYDown = true;
        draft.Units = "cells";
        draft.Notes.Add($"The grid has {width} columns and {height} rows. '.', 'G' and 'S' are free, and all else blocks.");
        GridFloors.Add(draft, isFree, width, Transform.Identity);
    }

    private (int Width, int Height) ReadHeader()
    {
        int width = 0, height = 0;
        while (true)
        {
            ReadOnlySpan<byte> text = NextLine();
            string[] words =
                TextEncoding.Decode(text).ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["map"])
                break;
            if (words is ["width" or "height", var value])
            {
                if (!int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out int size) || size == 0)
                {
                    throw Error(
                        $"The {words[0]} must be a whole number above zero and within the limit, but is {Words.Quote(value)}.");
                }

                (width, height) = words[0] == "width" ? (size, height) : (width, size);
            }
            else if (words is not ["type", ..])
            {
                throw Error(rest.IsEmpty ? "The file is cut off: it ends inside its header."
                    : $"Expected 'type', 'height', 'width' or 'map', as in a Moving AI grid, but found {Words.Quote(text)}.");
            }
        }

        return width == 0 || height == 0 ? throw Error("The header must give the height and the width before 'map'.")
            : (long)width * height > Limits.Cells ? throw Error(Limits.TooManyCells(width, height))
            : (width, height);
    }

    private bool[] ReadCells(int width, int height, MapDraft draft)
    {
        // A header that promises more than the file holds must not be taken at its word.
        bool[] isFree = new bool[Math.Min(width * height, rest.Length)];
        int unknown = 0;
        for (int row = 0, cell = 0; row < height; row++)
        {
            ReadOnlySpan<byte> letters = NextLine();
            if (letters.Length != width)
            {
                throw Error(rest.IsEmpty && letters.Length < width ? $"The file is cut off: it ends in row {row + 1} of {height}."
                    : $"Row {row + 1} has {Words.Count(letters.Length, "cell")}, but the width is {width}.");
            }

            foreach (byte letter in letters)
            {
                isFree[cell++] = Free.Contains(letter);
                unknown += Known.Contains(letter) ? 0 : 1;
            }
        }

        if (!NextLine().IsEmpty)
            throw Error($"There are more rows than the height of {height}.");
        if (unknown > 0)
            draft.Warnings.Add($"Letters that the format does not define are taken to block: {Words.Count(unknown, "cell")}.");
        return isFree;
    }

    // The next line that is not blank, or nothing at the end of the file.
    private ReadOnlySpan<byte> NextLine()
    {
        ReadOnlySpan<byte> text = [];
        while (text.IsEmpty && !rest.IsEmpty)
        {
            int length = rest.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : rest.Length;
            text = rest[..length].Trim(" \t"u8);
            rest = rest[Math.Min(rest.Length, length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1))..];
            line++;
        }

        return text;
    }

    private readonly MapFileException Error(string cause) => file.ErrorOnLine(line, cause);
}
