using System.Globalization;

namespace Sightline.Testing;

/// <summary>How hard property tests try. SIGHTLINE_EFFORT=100 runs a hundred times as many seeds.</summary>
public static class Effort
{
    public static int Factor { get; } =
        int.Parse(Environment.GetEnvironmentVariable("SIGHTLINE_EFFORT") ?? "1", CultureInfo.InvariantCulture);
}
