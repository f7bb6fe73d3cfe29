namespace Sightline.Testing;

/// <summary>Assertions that the test framework lacks.</summary>
public static class Expect
{
    /// <summary>Fails unless the values agree to a relative tolerance.</summary>
    public static void Close(double expected, double actual, string context = "", double tolerance = 1e-9)
    {
        if (!(Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)))
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"Expected {expected:R} but got {actual:R}. {context}"));
        }
    }

    /// <summary>The bytes that an action allocates on its second run, once its buffers have grown.</summary>
    public static long BytesOnceWarm(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
