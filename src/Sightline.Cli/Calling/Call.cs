using System.Globalization;

namespace Sightline.Cli.Calling;

/// <summary>
/// What the user typed. Each reader gives null for a flag that is absent, and refuses a malformed value by name.
/// </summary>
/// <param name="map">The MAP argument.</param>
internal sealed class Call(string? map)
{
    /// <summary>The map's path, <c>-</c> for standard input, or null where a command may do without.</summary>
    public string? Map => map;

    /// <summary>The flags that were given.</summary>
    public Flag[] Given { get; private init; } = [];

    private string[][] Values { get; init; } = [];

    /// <summary>The same flags, on a map.</summary>
    public Call On(string? path) => new(path) { Given = Given, Values = Values };

    /// <summary>This call and one more flag.</summary>
    public Call With(Flag flag, params string[] values) => new(map) { Given = [.. Given, flag], Values = [.. Values, values] };

    public Call With(Flag flag, double number) => With(flag, number.ToString(CultureInfo.InvariantCulture));

    public Call With(Flag flag, Point2 typed) => With(flag, TextOf(typed));

    /// <summary>This call with another's flags, which replace any of the same names.</summary>
    public Call With(Call other) => other.Given.Aggregate(Without(other.Given), (call, flag) => call.With(flag, other.All(flag)));

    /// <summary>This call and a flag, unless that has no values.</summary>
    public Call WithAny(Flag flag, IEnumerable<string> values) => values.ToArray() is [_, ..] all ? With(flag, all) : this;

    public Call Without(params Flag[] flags) =>
        Only(Array.FindAll(Given, given => !Array.Exists(flags, flag => flag.Name == given.Name)));

    public Call Only(params Flag[] flags) =>
        flags.Where(Has).Aggregate(new Call(map), (call, flag) => call.With(flag, All(flag)));

    /// <summary>A point with every digit, so that it reads back the same.</summary>
    public static string TextOf(Point2 typed) => FormattableString.Invariant($"{typed.X},{typed.Y}");

    public bool Has(Flag flag) => IndexOf(flag) >= 0;

    public string[] All(Flag flag) => IndexOf(flag) is >= 0 and int index ? Values[index] : [];

    public string? Text(Flag flag) => All(flag) is [string text, ..] ? text : null;

    /// <summary>One of the flag's choices, in lower case.</summary>
    public string? Choice(Flag flag) => Choices(flag) is [string first, ..] ? first : null;

    /// <summary>Every choice of a flag that repeats, in lower case.</summary>
    public string[] Choices(Flag flag) => Array.ConvertAll(All(flag), text =>
        Array.Find(flag.Choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException($"{flag.Name} must be one of {string.Join(", ", flag.Choices)}, but is '{text}'."));

    public double? Number(Flag flag) => Text(flag) is not { } text ? null
        : TryParse(text, out double number) && double.IsFinite(number) ? number
        : throw Wrong(flag, "a finite number, such as 2.5");

    public double? Positive(Flag flag) =>
        Number(flag) is not { } number ? null : number > 0 ? number : throw Wrong(flag, "greater than 0");

    public int? Integer(Flag flag) => Text(flag) is not { } text ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number
        : throw Wrong(flag, "a whole number");

    /// <summary>A point as typed, in the file's coordinates.</summary>
    public Point2? Point(Flag flag) => Points(flag) is [Point2 first, ..] ? first : null;

    /// <summary>Every point of a flag that repeats, as typed.</summary>
    public Point2[] Points(Flag flag) => Array.ConvertAll(All(flag), text =>
        ParsePoint(text) ?? throw new UsageException($"{flag.Name} must be X,Y, such as 2.5,-1, but is '{text}'."));

    /// <summary>A point as typed, or null if the text is something else.</summary>
    public static Point2? ParsePoint(string text) =>
        text.Trim('(', ')').Split(',') is [string first, string second] && TryParse(first, out double x)
            && TryParse(second, out double y)
            ? new Point2(x, y)
            : null;

    /// <summary>Two points as typed, in the file's coordinates.</summary>
    public Segment2? Segment(Flag flag) => Text(flag) is not { } text ? null
        : text.Split(':') is [string first, string second] && ParsePoint(first) is { } start && ParsePoint(second) is { } end
            ? new Segment2(start, end)
            : throw Wrong(flag, "X,Y:X,Y, such as 0,0:4,2.5");

    /// <summary>Two or more points as typed, or null if the flag's value is something else.</summary>
    public Point2[]? Line(Flag flag) =>
        Text(flag)?.Split(':').Select(ParsePoint).ToArray() is { Length: > 1 } points && !points.Contains(null)
            ? [.. points.OfType<Point2>()]
            : null;

    /// <summary>The range and the cone, from <c>--range</c>, <c>--heading</c> and <c>--fov</c>.</summary>
    public ViewLimits Limits()
    {
        Needs(Flag.Heading, Flag.FieldOfView);
        double? range = Positive(Flag.Range), field = Number(Flag.FieldOfView);
        if (range > Point2.MaxCoordinate)
            throw Wrong(Flag.Range, $"at most {Readable.Number(Point2.MaxCoordinate)}");
        if (field is <= 0 or > 360)
            throw Wrong(Flag.FieldOfView, "a field of view of more than 0 and at most 360 degrees");
        double heading = (Number(Flag.Heading) ?? 0) % 360;
        return new ViewLimits { Range = range, Heading = heading / 180 * Math.PI, FieldOfView = field / 180 * Math.PI };
    }

    /// <summary>The one of these flags that was given. It is a wrong call to give none, or more.</summary>
    public Flag OneOf(params Flag[] flags) => AtMostOneOf(flags)
        ?? throw new UsageException($"Give {string.Join(" or ", flags.Select(flag => $"{flag.Name} {flag.Value}".TrimEnd()))}.");

    public Flag? AtMostOneOf(params Flag[] flags) => Array.FindAll(flags, Has) switch
    {
        [] => null,
        [Flag only] => only,
        Flag[] given => throw new UsageException($"{given[0].Name} and {given[1].Name} do not go together."),
    };

    /// <summary>Refuses <paramref name="flag"/> without <paramref name="needed"/>.</summary>
    public void Needs(Flag flag, Flag needed)
    {
        if (Has(flag) && !Has(needed))
            throw new UsageException($"{flag.Name} needs {needed.Name} {needed.Value}".TrimEnd() + ".");
    }

    /// <summary>The error for a value that is not what it must be.</summary>
    public UsageException Wrong(Flag flag, string expected) => new($"{flag.Name} must be {expected}, but is '{Text(flag)}'.");

    /// <summary>The flags, as they would be typed.</summary>
    public override string ToString() => string.Join(' ', Given.SelectMany(flag => All(flag).Prepend(flag.Name)));

    private int IndexOf(Flag flag) => Array.FindIndex(Given, given => given.Name == flag.Name);

    private static bool TryParse(string text, out double number)
    {
        // A number pasted from a document may bring a typographer's minus, and other tools spell infinity short.
        text = text.Replace('−', '-');
        text = text.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? text + "inity" : text;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }
}
