using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sightline.Analysis;

/// <summary>A counter for every lane, held as bit planes so that one addition serves them all.</summary>
internal sealed class LaneCounter<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T[] planes = new T[32];

    /// <summary>Adds one to each of these lanes.</summary>
    [MethodImpl(BitSet.HotLoop)]
    public void Add(T lanes)
    {
        for (int plane = 0; !lanes.IsEmpty; plane++)
        {
            T sum = planes[plane].Xor(lanes);
            planes[plane] = sum;
            lanes = lanes.Except(sum);
        }
    }

    /// <summary>Writes the first lanes' counts, which must be all that were used, and starts again from zero.</summary>
    [MethodImpl(BitSet.HotLoop)]
    public void Drain(Span<int> counts)
    {
        counts.Clear();
        for (int plane = 0; plane < planes.Length; plane++)
        {
            Span<ulong> words = MemoryMarshal.Cast<T, ulong>(planes.AsSpan(plane, 1));
            for (int word = 0; word < words.Length; word++)
            {
                for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
                    counts[(64 * word) + BitSet.Lowest(bits)] += 1 << plane;
            }

            planes[plane] = default;
        }
    }
}
