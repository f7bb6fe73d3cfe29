using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>A vertex or an edge, with the rounded key that it is sorted by.</summary>
internal readonly record struct Keyed(double Key, int Item) : BucketSort.IKeyed<Keyed>
{
    public int CompareTo(Keyed other) => Key.CompareTo(other.Key);
}
