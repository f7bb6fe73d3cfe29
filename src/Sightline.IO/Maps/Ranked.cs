using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>An index with a key to sort it by. Ties go by the index.</summary>
/// <remarks>The framework's sorts cannot be precompiled for values, and compiling each costs a short run milliseconds.</remarks>
internal readonly record struct Ranked(double Key, int Index) : BucketSort.IKeyed<Ranked>
{
    public int CompareTo(Ranked other) => Key != other.Key ? Key.CompareTo(other.Key) : Index - other.Index;
}
