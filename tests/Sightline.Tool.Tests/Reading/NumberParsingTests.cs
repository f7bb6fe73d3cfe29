using System.Globalization;
using Sightline.IO.Reading;

namespace Sightline.Tool.Tests.Reading;

/// <summary>The fast parser beside the framework's.</summary>
public class NumberParsingTests
{
    [Fact]
    public void ACellIsTheFrameworksNumberOrNone()
    {
        var random = new Random(1);
        var reader = new CellReader('.', ',');
        for (int i = 0; i < 50_000 * Effort.Factor; i++)
        {
            string cell = new(
                random.GetItems<char>(i % 2 == 0 ? "-.0019" : "0123456789012345678900000.", random.Next(1, i % 2 == 0 ? 5 : 45)));
            bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected);
            bool isRead = reader.ReadNumber(cell, out double value) is null;

            // With several points it may have thousands separators.
            Assert.True(cell.Count('.') > 1 || (isRead == isNumber && (!isRead || value.Equals(expected))), cell);
        }
    }

    [Fact]
    public void AJsonNumberIsTheFrameworksToTheBit()
    {
        var random = new Random(2);
        string Digits(int most) => new(random.GetItems<char>("01234567890009", random.Next(1, most)));
        string[] numbers =
        [
            "4.9406564584124654e-324", "2.2250738585072011E-308", "9007199254740993", "9007199254740993.00000000000000000001",
            "1e-999",
            .. Enumerable.Range(0, 5000 * Effort.Factor).Select(i =>
                $"{(i % 2 == 0 ? "-" : "")}{random.Next(100)}.{Digits(30)}{(i % 3 == 0 ? $"e{random.Next(-330, 40)}" : "")}"),
        ];
        string line = $$"""{"type":"LineString","coordinates":[{{string.Join(',', numbers.Select((x, y) => $"[{x},{y}]"))}}]}""";
        Assert.Equal(
            numbers.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            MapLoader.Read(SourceFile.Of("a.geojson", System.Text.Encoding.UTF8.GetBytes(line)), new()).Shapes[0].Runs[0].Select(
                point => point.X));
    }
}
