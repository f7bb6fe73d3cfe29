using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Sightline.IO.Writing;

/// <summary>A growing piece of UTF-8 text. Numbers are written in full, whatever the machine's locale.</summary>
/// <remarks>Numbers are much quicker to spell many at once, so each waits, with a note of its place, for others to come.</remarks>
internal sealed class Utf8Text(bool useVectors = true)
{
    private const int MostWaiting = 64;

    private readonly double[] numbers = new double[MostWaiting];
    private readonly int[] places = new int[MostWaiting];
    private readonly byte[]? digits = useVectors && VectorDecimal.IsSupported ? new byte[MostWaiting * VectorDecimal.Size] : null;
    private byte[] bytes = new byte[1024], between = [];
    private int length, waiting;

    public ReadOnlySpan<byte> Span
    {
        get
        {
            InsertNumbers();
            return bytes.AsSpan(0, length);
        }
    }

    public void Clear() => length = waiting = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Text Add(char ascii)
    {
        Reserve(1);
        bytes[length++] = (byte)ascii;
        return this;
    }

    public Utf8Text Add(ReadOnlySpan<byte> text)
    {
        Reserve(text.Length);
        text.CopyTo(bytes.AsSpan(length));
        length += text.Length;
        return this;
    }

    public Utf8Text Add(string text)
    {
        Reserve(Encoding.UTF8.GetMaxByteCount(text.Length));
        length += Encoding.UTF8.GetBytes(text, bytes.AsSpan(length));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Text Add(double number)
    {
        if (digits is null)
            return AddAtOnce(number);

        numbers[waiting] = number;
        places[waiting] = length;
        if (++waiting == MostWaiting)
            InsertNumbers();
        return this;
    }

    /// <summary>Adds a string in quotes, escaped for JSON.</summary>
    public Utf8Text AddJson(string text)
    {
        StringBuilder escaped = new(text.Length);
        foreach (char letter in text)
        {
            if (letter < ' ')
                escaped.Append("\\u00").Append(Convert.ToHexString([(byte)letter]));
            else
                escaped.Append(letter is '"' or '\\' ? "\\" : "").Append(letter);
        }

        return Add('"').Add(escaped.ToString()).Add('"');
    }

    public override string ToString() => Encoding.UTF8.GetString(Span);

    private Utf8Text AddAtOnce(double number)
    {
        Reserve(ShortestDecimal.Room);
        length += ShortestDecimal.Write(number, bytes.AsSpan(length));
        return this;
    }

    // Sets aside the text from the first number's place on, and writes it again with the numbers in it.
    private void InsertNumbers()
    {
        if (waiting == 0)
            return;

        int start = places[0], end = length, from = start, to = start;
        if (between.Length < end - start + Vector128<byte>.Count)
            between = new byte[end - start + 1024];
        bytes.AsSpan(start..end).CopyTo(between);
        Reserve(waiting * VectorDecimal.Room);

        ReadOnlySpan<double> values = numbers.AsSpan(0, waiting);
        ReadOnlySpan<byte> source = between, spelt = digits;
        Span<byte> text = bytes;
        VectorDecimal.Spell(numbers.AsSpan(0, (waiting + 3) & ~3), digits);
        for (int i = 0; i < values.Length; i++)
        {
            // Most often a comma is all that comes between, and a copy of fixed size needs no call.
            int gap = places[i] - from;
            if (gap <= Vector128<byte>.Count)
                Vector128.Create(source.Slice(from - start, Vector128<byte>.Count)).CopyTo(text.Slice(to, Vector128<byte>.Count));
            else
                source.Slice(from - start, gap).CopyTo(text[to..]);
            (from, to) = (from + gap, to + gap);
            to += VectorDecimal.Write(
                values[i], spelt.Slice(i * VectorDecimal.Size, VectorDecimal.Size), text.Slice(to, VectorDecimal.Room));
        }

        source[(from - start)..(end - start)].CopyTo(text[to..]);
        (length, waiting) = (to + end - from, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (bytes.Length - length < count)
            Grow(count);
    }

    private void Grow(int count) => Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, (2L * length) + count));
}
