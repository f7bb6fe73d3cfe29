namespace Sightline.Samples;

/// <summary>Prints each result, and remembers whether any was wrong.</summary>
internal static class Report
{
    public static bool HasFailed { get; private set; }

    public static void Check(string question, bool actual, bool expected) =>
        Print(question, actual, expected, actual == expected);

    public static void Check(string question, double actual, double expected, double tolerance = 1e-9) =>
        Print(question, actual, expected, Math.Abs(actual - expected) <= tolerance);

    private static void Print(string question, object actual, object expected, bool isRight)
    {
        Console.WriteLine(isRight ? $"{question}: {actual}" : $"{question}: {actual}, but it should be {expected}");
        HasFailed |= !isRight;
    }
}
