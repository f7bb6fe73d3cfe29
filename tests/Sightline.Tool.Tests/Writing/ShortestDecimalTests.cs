using System.Globalization;
using Sightline.IO.Writing;

namespace Sightline.Tool.Tests.Writing;

public class ShortestDecimalTests
{
    [Theory]
    [InlineData(0.0, "0")]
    [InlineData(-1.5, "-1.5")]
    [InlineData(0.1, "0.1")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(0.0001, "0.0001")]
    [InlineData(1200, "1200")]
    [InlineData(999999999999999.9, "999999999999999.9")]
    [InlineData(1e21, "1E+21")]
    [InlineData(-double.Epsilon, "-5E-324")]
    public void WritesPlainDigits(double value, string expected) => Assert.Equal(expected, Text(value));

    [Fact]
    public void AgreesWithTheFrameworkOnRandomNumbers()
    {
        var random = new Random(1);
        for (int i = 0; i < 200_000; i++)
        {
            Check(Math.ScaleB(1 + random.NextDouble(), random.Next(-20, 55)) * ((2 * (i & 1)) - 1));
            Check(random.Next(1, 1 << random.Next(1, 31)) / Math.Pow(10, random.Next(10)));
        }
    }

    [Fact]
    public void AgreesWithTheFrameworkBesidePowersOfTwoAndTen()
    {
        foreach (double power in Enumerable.Range(-20, 80).SelectMany(n => new[] { Math.Pow(2, n), Math.Pow(10, n) }))
            Assert.All([Math.BitDecrement(power), power, Math.BitIncrement(power)], Check);
    }

    [Fact]
    public void VectorsGiveTheSameTextWhateverComesBetweenTheNumbers()
    {
        var random = new Random(2);
        Utf8Text together = new(), singly = new(useVectors: false);
        for (int round = 0; round < 2_000 * Effort.Factor; round++)
        {
            for (int count = random.Next(300); count > 0; count--)
            {
                double number = Awkward(random) * ((2 * random.Next(2)) - 1);
                string gap = new((char)random.Next('a', 'z'), random.Next(count % 50 == 0 ? 3000 : count % 5 == 0 ? 40 : 3));
                together.Add(number).Add(gap);
                singly.Add(number).Add(gap);
            }

            Assert.Equal(singly.ToString(), together.ToString());
            if (random.Next(3) > 0)
                (together, singly) = round % 2 == 0 ? (new(), new(useVectors: false)) : (Cleared(together), Cleared(singly));
        }

        static Utf8Text Cleared(Utf8Text text)
        {
            text.Add(1.5).Clear();
            return text;
        }
    }

    private static double Awkward(Random random) => random.Next(6) switch
    {
        0 => BitConverter.Int64BitsToDouble(random.NextInt64()),
        1 => Math.ScaleB(1 + random.NextDouble(), random.Next(-16, 52)),

        // Few bits make ties. Few digits make runs of zeros, and beside them runs of nines.
        2 => Math.ScaleB(random.NextInt64(1L << random.Next(54)), -random.Next(40)),
        3 => Beside(random.Next(1 << random.Next(31)) / Math.Pow(10, random.Next(-6, 14)), random),
        4 => Beside(Math.Pow(2, random.Next(-16, 52)), random),
        _ => Beside(Math.Pow(10, random.Next(-5, 17)), random),
    };

    private static double Beside(double number, Random random) =>
        BitConverter.Int64BitsToDouble(Math.Max(0, BitConverter.DoubleToInt64Bits(number) + random.Next(-2, 3)));

    private static string Text(double value) => new Utf8Text().Add(value).ToString();

    private static void Check(double value)
    {
        string ours = Text(value), theirs = value.ToString("R", CultureInfo.InvariantCulture);
        if (ours == theirs)
            return;

        // Only a number exactly midway between two shortest texts may take the other one.
        Assert.Equal(value, double.Parse(ours, CultureInfo.InvariantCulture));
        decimal middle =
            (decimal.Parse(ours, CultureInfo.InvariantCulture) + decimal.Parse(theirs, CultureInfo.InvariantCulture)) / 2;
        Assert.Equal(middle, decimal.Parse(value.ToString("F24", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
    }
}
