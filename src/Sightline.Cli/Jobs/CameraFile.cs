using System.Globalization;
using System.Text.Json;

namespace Sightline.Cli.Jobs;

/// <summary>Between the cameras of the viewer's page and the points files that commands read.</summary>
internal static class CameraFile
{
    /// <summary>What commands call the page's cameras, and what the page saves them as.</summary>
    public const string Name = "cameras.csv";

    public const int MostCameras = 2000;

    public static PageCamera CameraAt(string? id, Point2 planar, Outlook outlook) =>
        new(id, planar.X, planar.Y, outlook.Heading, outlook.FieldOfView, outlook.Range);

    /// <summary>Turns the page's JSON list into the points file that <c>cover</c> reads.</summary>
    public static byte[] Write(string json, Site site)
    {
        PageCamera[] cameras = Parse(json);
        string[] own = ["id", "x", "y", .. RowLimits.Columns];
        string[] more = [.. cameras.SelectMany(camera => camera.More?.Keys.AsEnumerable() ?? []).Distinct()];
        using MemoryStream file = new();
        var table = ResultTable.Create(ResultFormat.Csv, file, [.. own, .. PointsFile.CarriedNames(more, own)], site.Map);
        ResultRows rows = table.CreateRows();
        foreach (PageCamera camera in cameras)
        {
            Point2 typed = site.ToFile(new Point2(camera.X, camera.Y));
            rows.Carry(Array.ConvertAll(more, column => Cell(camera.More?.GetValueOrDefault(column))));
            rows.Add(camera.Id).Add(site.Map.Coordinates.IsLonLat ? new Point2(Tidy(typed.X), Tidy(typed.Y)) : typed)
                .Add(camera.Heading).Add(camera.Fov).Add(camera.Range).End();
        }

        table.Append(rows);
        table.Finish();
        return file.ToArray();

        // Degrees that went into the plane and back should read as they were typed. This moves them by under 0.1 µm.
        static double Tidy(double degrees) => Math.Round(degrees, 12);
    }

    /// <summary>Reads the job's points file as <c>cover</c> would. A bad row is left out with a warning.</summary>
    public static List<PageCamera> Read(Job job)
    {
        using PointReader reader = job.Inputs.OpenPoints(Flag.Points, job.Site);
        RowLimits limits = new(job, reader);
        int[] carried = [.. Enumerable.Range(0, reader.Columns.Count).Except(RowLimits.Columns.Select(reader.IndexOf))];
        string[] names = [.. PointsFile.CarriedNames(carried.Select(place => reader.Columns[place]), [])];
        List<PageCamera> cameras = [];
        foreach ((int index, PointRow row) in reader.ReadAll().Index())
        {
            job.Terminal.Cancellation.ThrowIfCancellationRequested();
            if (index == MostCameras)
                throw TooMany();
            try
            {
                Point2 planar = row.Problem is null ? job.Site.ToPlane(row.First) : throw new ArgumentException(row.Problem);
                cameras.Add(CameraAt(row.Id, planar, limits.Of(row)) with
                {
                    More = names.Zip(carried, (name, place) => (name, row.Cells.ElementAtOrDefault(place))).ToDictionary(),
                });
            }
            catch (ArgumentException error)
            {
                string cause = (error as MapFileException)?.Cause ?? error.Message;
                job.Terminal.Warn($"{reader.Name}, line {row.Line}: {cause} It is left out.");
            }
        }

        return cameras;
    }

    private static PageCamera[] Parse(string json)
    {
        try
        {
            PageCamera?[] cameras =
                json is "" ? [] : JsonSerializer.Deserialize<PageCamera?[]>(json, JsonSerializerOptions.Web) ?? [];
            return cameras.Length <= MostCameras ? [.. cameras.OfType<PageCamera>()] : throw TooMany();
        }
        catch (JsonException error)
        {
            throw new UsageException($"Send the cameras as a JSON list of id, x, y, heading, fov and range. See {error.Path}.");
        }
    }

    private static object? Cell(object? sent) => sent is not JsonElement cell ? null : cell.ValueKind switch
    {
        JsonValueKind.Number => cell.GetDouble(),
        JsonValueKind.True or JsonValueKind.False => cell.GetBoolean(),
        _ => cell.ToString(),
    };

    private static ArgumentException TooMany() => new(string.Create(
        CultureInfo.InvariantCulture, $"The viewer takes at most {MostCameras:N0} cameras. 'sightline cover' takes any number."));
}
