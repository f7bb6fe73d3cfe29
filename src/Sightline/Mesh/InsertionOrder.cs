namespace Sightline.Mesh;

/// <summary>
/// A biased randomised insertion order (Amenta, Choi and Rote 2003): random rounds of growing size, which keep the
/// expected work at O(n log n), each sorted along a Hilbert curve, which keeps the walks short and the cache warm.
/// </summary>
internal static class InsertionOrder
{
    private const int CurveBits = 24;
    private const int DigitBits = 9;
    private const int Rounds = 8;

    // A longer run in one cell of the curve is sorted again at its own scale, so a far outlier costs nothing.
    private const int LongestUnsortedRun = 12;

    // For each of the curve's 4 orientations and 3 bits of x and y: 6 bits of position, then the next orientation.
    private static readonly byte[] Steps = MakeSteps();

    /// <summary>The points' indices in the order in which to insert them. Read each with <see cref="IndexOf"/>.</summary>
    public static long[] Of(ReadOnlySpan<Point2> points)
    {
        long[] entries = new long[points.Length], spare = new long[points.Length];
        for (int i = 0; i < entries.Length; i++)
            entries[i] = ((long)RoundOf(i, points.Length) << (32 + CurveBits)) | (uint)i;

        Stack<(int Start, int Length)> runs = new();
        runs.Push((0, entries.Length));
        while (runs.Count > 0)
        {
            (int start, int length) = runs.Pop();
            if (!AddKeys(points, entries.AsSpan(start, length)))
                continue;

            if (length < 128)
                Array.Sort(entries, start, length);
            else
                RadixSort(entries.AsSpan(start, length), spare.AsSpan(0, length));
            PushLongRuns(entries, start, start + length, runs);
        }

        return entries;
    }

    public static int IndexOf(long entry) => (int)entry;

    /// <summary>Well-mixed bits that depend only on the number, so that builds repeat exactly.</summary>
    public static uint Scramble(int number)
    {
        uint bits = (uint)(number + 1) * 0x9E3779B1;
        bits = (bits ^ (bits >> 15)) * 0x85EBCA6B;
        return bits ^ (bits >> 13);
    }

    // Each round is an eighth of the next, down to a first one of a few dozen points.
    private static int RoundOf(int index, int count)
    {
        int round = Rounds - 1;
        for (uint bits = Scramble(index); (bits & 7) == 0 && round > 0 && count > 64; bits >>= 3, count >>= 3)
            round--;
        return round;
    }

    // Returns false when the points are too close together to tell apart.
    private static bool AddKeys(ReadOnlySpan<Point2> points, Span<long> entries)
    {
        double minX = double.MaxValue, minY = minX, maxX = -minX, maxY = -minX;
        foreach (long entry in entries)
        {
            (double x, double y) = points[IndexOf(entry)];
            (minX, maxX, minY, maxY) = (x < minX ? x : minX, x > maxX ? x : maxX, y < minY ? y : minY, y > maxY ? y : maxY);
        }

        double scale = ((1 << (CurveBits / 2)) - 1) / Math.Max(maxX - minX, maxY - minY);
        if (!(scale > 0 && scale < double.MaxValue))
            return false;

        const long KeyMask = ((1L << CurveBits) - 1) << 32;
        foreach (ref long entry in entries)
        {
            Point2 point = points[IndexOf(entry)];
            long position = CurvePosition((int)((point.X - minX) * scale), (int)((point.Y - minY) * scale));

            // Every other round runs backwards, and so starts where the last one ended.
            long backwards = -((entry >> (32 + CurveBits)) & 1);
            entry = (entry & ~KeyMask) | (((position ^ backwards) << 32) & KeyMask);
        }

        return true;
    }

    private static int CurvePosition(int x, int y)
    {
        int position = 0, orientation = 0;
        for (int shift = (CurveBits / 2) - 3; shift >= 0; shift -= 3)
        {
            int step = Steps[(orientation << 6) | (((x >> shift) & 7) << 3) | ((y >> shift) & 7)];
            position = (position << 6) | (step >> 2);
            orientation = step & 3;
        }

        return position;
    }

    // An orientation's low bit swaps x and y, and its high bit mirrors both.
    private static byte[] MakeSteps()
    {
        byte[] steps = new byte[256];
        for (int key = 0; key < steps.Length; key++)
        {
            int orientation = key >> 6, position = 0;
            for (int bit = 2; bit >= 0; bit--)
            {
                int x = ((key >> (3 + bit)) & 1) ^ (orientation >> 1), y = ((key >> bit) & 1) ^ (orientation >> 1);
                if ((orientation & 1) == 1)
                    (x, y) = (y, x);
                position = (position << 2) | ((3 * x) ^ y);
                if (y == 0)
                    orientation ^= x == 0 ? 1 : 3;
            }

            steps[key] = (byte)((position << 2) | orientation);
        }

        return steps;
    }

    private static void RadixSort(Span<long> entries, Span<long> spare)
    {
        Span<int> starts = stackalloc int[1 << DigitBits];
        SortByDigit(entries, spare, starts, 32);
        SortByDigit(spare, entries, starts, 32 + DigitBits);
        SortByDigit(entries, spare, starts, 32 + (2 * DigitBits));
        spare.CopyTo(entries);
    }

    private static void SortByDigit(Span<long> from, Span<long> to, Span<int> starts, int shift)
    {
        const int Mask = (1 << DigitBits) - 1;
        starts.Clear();
        foreach (long entry in from)
            starts[(int)(entry >> shift) & Mask]++;
        for (int digit = 0, total = 0; digit < starts.Length; digit++)
            (starts[digit], total) = (total, total + starts[digit]);
        foreach (long entry in from)
            to[starts[(int)(entry >> shift) & Mask]++] = entry;
    }

    private static void PushLongRuns(long[] entries, int start, int end, Stack<(int Start, int Length)> runs)
    {
        for (int first = start; first + LongestUnsortedRun < end; first++)
        {
            int last = first + LongestUnsortedRun;
            if (entries[first] >> 32 != entries[last] >> 32)
                continue;

            while (last + 1 < end && entries[first] >> 32 == entries[last + 1] >> 32)
                last++;
            runs.Push((first, last - first + 1));
            first = last;
        }
    }
}
