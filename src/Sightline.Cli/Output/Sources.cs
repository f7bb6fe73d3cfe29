namespace Sightline.Cli.Output;

internal static class Sources
{
    /// <summary>Hands a batch the rest of a sequence.</summary>
    public static Source<T> Of<T>(IEnumerator<T> sequence) => items =>
    {
        int count = 0;
        while (count < items.Length && sequence.MoveNext())
            items[count++] = sequence.Current;
        return count;
    };
}
