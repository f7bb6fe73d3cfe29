using Sightline.Geometry;

namespace Sightline.Tests.Geometry;

public class BucketSortTests
{
    private static readonly Dictionary<string, Func<Random, double>> Keys = new()
    {
        ["even"] = random => random.NextDouble() - 0.5,
        ["clustered"] = random => random.Next(5) + (1e-9 * random.NextDouble()),
        ["few values"] = random => random.Next(7),
        ["equal"] = _ => 3,
        ["every magnitude"] = random => Math.Pow(2, random.Next(-1000, 1000)),
        ["subnormal"] = random => double.Epsilon * random.Next(100),
        ["too wide to subtract"] = random => double.MaxValue * ((2 * random.NextDouble()) - 1),
        ["not finite"] = random => random.Next(-50, 50) / (double)random.Next(9),
    };

    public static TheoryData<string> Kinds => [.. Keys.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void SortsItsRangeAndLeavesTheRest(string kind)
    {
        Random random = new(1);
        foreach (int count in new[] { 0, 1, 47, 48, 49, 500, 5000 })
        {
            Item[] items = [.. Enumerable.Range(0, count + 5).Select(_ => new Item(Keys[kind](random), random.Next()))];
            Item[] expected = [.. items];
            Array.Sort(expected, 2, count);

            BucketSort.Sort(items, 2, 2 + count);

            Assert.Equal(expected, items);
        }
    }

    private readonly record struct Item(double Key, int Tie) : BucketSort.IKeyed<Item>
    {
        public int CompareTo(Item other) => (Key, Tie).CompareTo((other.Key, other.Tie));
    }
}
