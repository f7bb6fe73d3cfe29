namespace Sightline.Geometry;

/// <summary>Union–find over the numbers from 0. A set is known by its least member.</summary>
internal sealed class DisjointSets
{
    private readonly Buffer<int> parents = new();

    /// <summary>Adds the next number, in a set of its own.</summary>
    public void Add() => parents.Add(parents.Count);

    public int Find(int member)
    {
        while (parents[member] != member)
        {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }

        return member;
    }

    public void Join(int member, int other)
    {
        (member, other) = (Find(member), Find(other));
        parents[Math.Max(member, other)] = Math.Min(member, other);
    }
}
