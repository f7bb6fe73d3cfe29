namespace Sightline.Placement.SetCover;

/// <summary>Which candidates see which witnesses, listed both ways and in ascending order.</summary>
internal sealed class Incidence
{
    private Incidence(int[][] sees, int[][] seenBy) => (Sees, SeenBy) = (sees, seenBy);

    /// <summary>Each candidate's witnesses.</summary>
    public int[][] Sees { get; }

    /// <summary>Each witness's candidates.</summary>
    public int[][] SeenBy { get; }

    /// <summary>The table of each witness's candidates, which must be in ascending order.</summary>
    public static Incidence OfWitnesses(int[][] seenBy, int candidates) => new(Transpose(seenBy, candidates), seenBy);

    /// <summary>The table of each candidate's witnesses, in any order.</summary>
    public static Incidence OfCandidates(int[][] sees, int witnesses) => OfWitnesses(Transpose(sees, witnesses), sees.Length);

    public static int[][] Transpose(int[][] lists, int count)
    {
        int[] sizes = new int[count];
        foreach (int[] list in lists)
        {
            foreach (int item in list)
                sizes[item]++;
        }

        int[][] transposed = Array.ConvertAll(sizes, size => size == 0 ? [] : new int[size]);
        for (int index = lists.Length - 1; index >= 0; index--)
        {
            foreach (int item in lists[index])
                transposed[item][--sizes[item]] = index;
        }

        return transposed;
    }

    public long CountPairs() => SeenBy.Sum(list => (long)list.Length);
}
