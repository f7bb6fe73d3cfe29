using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Sightline.Native.Interop;

/// <summary>Checks the caller's pointers and counts, and pins what is lent to it.</summary>
internal static unsafe class Flat
{
    public static ref T One<T>(T* item, [CallerArgumentExpression(nameof(item))] string name = "")
        where T : unmanaged => ref Many(item, 1, name)[0];

    public static Span<T> Many<T>(T* items, nuint count, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : unmanaged
    {
        if (count > (nuint)Array.MaxLength)
            throw new ArgumentException($"The argument '{name}' has {count} items, and the limit is {Array.MaxLength}.");
        return items is null && count > 0 ? throw Missing(name) : new Span<T>(items, (int)count);
    }

    /// <summary>Points whose coordinates are all legal.</summary>
    public static Span<Point2> Points(Point2* points, nuint count, [CallerArgumentExpression(nameof(points))] string name = "")
    {
        Span<Point2> all = Many(points, count, name);
        for (int i = 0; i < all.Length; i++)
        {
            if (!(Math.Abs(all[i].X) <= Point2.MaxCoordinate && Math.Abs(all[i].Y) <= Point2.MaxCoordinate))
            {
                string message = $"Coordinates must be finite and within ±1e50, but a point is {all[i]}.";
                throw CallError.At(all[i], GeometryError.IllegalCoordinate, message).InRow(i, all.Length);
            }
        }

        return all;
    }

    public static string? OptionalText(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    public static string Text(byte* text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        OptionalText(text) ?? throw Missing(name);

    public static List<string> Texts(byte** list)
    {
        List<string> texts = [];
        for (; list is not null && *list is not null; list++)
            texts.Add(Text(*list));
        return texts;
    }

    public static T[] Pin<T>(ReadOnlySpan<T> items, int spare = 0)
        where T : unmanaged
    {
        T[] pinned = GC.AllocateArray<T>(items.Length + spare, pinned: true);
        items.CopyTo(pinned);
        return pinned;
    }

    public static byte[] Pin(string text) => Pin<byte>(Encoding.UTF8.GetBytes(text), spare: 1);

    public static T* AddressOf<T>(T[] pinned)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));

    public static CText Lend(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        byte[] pinned = Pin<byte>(stream.GetBuffer().AsSpan(0, (int)stream.Length), spare: 1);
        return new CText { Text = AddressOf(pinned), Size = (nuint)stream.Length, Owner = Handles.Add(pinned) };
    }

    public static CText LendJson(System.Text.Json.Nodes.JsonNode json) => Lend(stream =>
    {
        using Utf8JsonWriter writer = new(stream);
        json.WriteTo(writer);
    });

    private static ArgumentException Missing(string name) => new($"The argument '{name}' is NULL.");
}
