using System.Text.RegularExpressions;

namespace Sightline.Cli.Jobs;

/// <summary>How one viewer looks: angles in degrees, and null for what neither its row nor a flag gives.</summary>
internal readonly record struct Outlook(double? Heading, double? FieldOfView, double? Range)
{
    public ViewLimits Limits =>
        new() { Range = Range, Heading = (Heading ?? 0) % 360 / 180 * Math.PI, FieldOfView = FieldOfView / 180 * Math.PI };

    /// <summary>The way that it faces, in radians, which chooses its side of a wall.</summary>
    public double? Facing => Heading is not null || FieldOfView < 360 ? Limits.Heading : null;
}

/// <summary>
/// Gives each row of a points file its own heading, field of view and range, or the flag's where its cell is empty.
/// </summary>
internal sealed partial class RowLimits
{
    public static readonly string[] Columns = ["heading", "fov", "range"];

    private readonly PointReader reader;
    private readonly Outlook flags;
    private readonly int[] places;

    public RowLimits(Job job, PointReader reader, bool choosesHeadings = false, bool headingNeedsField = true)
    {
        (this.reader, flags, places) = (reader, OfFlags(job.Call, headingNeedsField), Array.ConvertAll(Columns, reader.IndexOf));
        CheckNames(job);
        bool hasHeading = places[0] >= 0 || flags.Heading is not null, hasField = places[1] >= 0 || flags.FieldOfView is not null;
        if (!hasField && headingNeedsField)
            job.Call.Needs(Flag.Heading, Flag.FieldOfView);
        if (hasHeading && !hasField && headingNeedsField)
        {
            job.Terminal.Warn(
                $"{reader.Name} has a heading column but no fov, so each viewer sees all round. Add one, or --fov DEG.");
        }

        if (places[1] >= 0 && !hasHeading && !choosesHeadings)
        {
            job.Terminal.Warn(
                $"{reader.Name} has a fov column but no heading, so each viewer faces +x. Add one, or --heading DEG.");
        }
    }

    /// <summary>Checks the flags. With a file of points, its rows may give the field of view that a heading needs.</summary>
    public static Outlook OfFlags(Call call, bool headingNeedsField = true)
    {
        bool leavesField = (call.Has(Flag.Points) || !headingNeedsField) && !call.Has(Flag.FieldOfView);
        (leavesField ? call.With(Flag.FieldOfView, 360) : call).Limits();
        return new Outlook(call.Number(Flag.Heading), call.Number(Flag.FieldOfView), call.Number(Flag.Range));
    }

    /// <exception cref="MapFileException">A cell is not a number, or not one that it may be.</exception>
    public Outlook Of(in PointRow row)
    {
        double? field = Cell(row, 1), range = Cell(row, 2);
        if (field is <= 0 or > 360)
        {
            throw reader.Error(row, "fov",
                $"A field of view must be more than 0 and at most 360 degrees, but is {Readable.Number(field.Value)}.");
        }

        if (range is <= 0 or > Point2.MaxCoordinate)
        {
            throw reader.Error(
                row,
                "range",
                $"A range must be more than 0 and at most 1e50, but is {Readable.Number(range.Value)}. Leave it empty for none.");
        }

        return new Outlook(Cell(row, 0) ?? flags.Heading, field ?? flags.FieldOfView, range ?? flags.Range);
    }

    /// <summary>A row's other cells, with the values that were used in its columns of limits.</summary>
    public IReadOnlyList<object?> Repeat(in PointRow row, in Outlook used)
    {
        if (places is [< 0, < 0, < 0])
            return row.Cells;

        object?[] cells = [.. row.Cells];
        ReadOnlySpan<double?> values = [used.Heading, used.FieldOfView, used.Range];
        for (int i = 0; i < places.Length; i++)
        {
            if (places[i] >= 0)
                cells[places[i]] = values[i];
        }

        return cells;
    }

    // The groups are named for the columns.
    [GeneratedRegex(
        @"(?<![a-z])((?<heading>heading|azimuth|bearing|direction|yaw|pan|orientation|rotation)|" +
        @"(?<fov>h?fov|aov|(field|angle).?of.?view|view(ing)?.?angle)|" +
        @"(?<range>(max)?range|radius|reach|max.?dist(ance)?))(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex LimitName();

    [GeneratedRegex(@"[(\[]\s*rad", RegexOptions.IgnoreCase)]
    private static partial Regex Radians();

    // A limit under another name would be passed over, and each viewer would seem to see more than it does.
    private void CheckNames(Job job)
    {
        foreach ((int index, string name) in reader.Columns.Index())
        {
            int used = Array.IndexOf(places, index);
            if (used is 0 or 1 && Radians().IsMatch(name))
                throw new ArgumentException($"{reader.Name} has its column '{name}' in radians. Give angles in degrees.");
            int like = Array.FindIndex(Columns, column => LimitName().Match(name).Groups[column].Success);
            if (used >= 0 || like < 0)
                continue;

            string wanted = like == 0 ? "heading, in degrees from +x towards +y" : Columns[like];
            if (places[like] < 0)
                job.Terminal.Warn($"{reader.Name}: the column '{name}' limits no view. To use it, name it {wanted}.");
            else if (name.Equals(reader.Columns[places[like]], StringComparison.OrdinalIgnoreCase))
                job.Terminal.Warn($"{reader.Name} has several columns named '{name}'. The first is used.");
        }
    }

    private double? Cell(in PointRow row, int column) => places[column] < 0 ? null : reader.Number(row, Columns[column]);
}
