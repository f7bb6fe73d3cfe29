using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>An occupancy map as ROS's map_server loads it: a YAML file, and the image that it names.</summary>
internal static class RosReader
{
    // The grey that map_saver writes for a cell that was never seen.
    private const double UnknownShade = 205.0 / 255;

    public static void Read(SourceFile file, MapDraft draft)
    {
        var yaml = new RosSettings(file);
        string name = yaml.Text("image") ?? throw yaml.Missing("image");
        double resolution = yaml.Number("resolution"), freeBelow = yaml.Number("free_thresh");
        if (yaml.TryClearNaN("origin", 2))
            draft.Notes.Add("The origin's yaw is not a number, so the map is read with no turn.");
        double[] origin = yaml.NumberList("origin");
        bool negate = FeatureAttributes.Flag(yaml.Text("negate") ?? "0") ?? throw yaml.Error("negate", "must be 0 or 1");
        string mode = yaml.Text("mode")?.ToLowerInvariant() ?? "trinary";
        if (resolution <= 0)
            throw yaml.Error("resolution", "must be above zero");
        if (freeBelow is < 0 or > 1)
            throw yaml.Error("free_thresh", "must be from 0 to 1");
        if (origin.Length != 3)
            throw yaml.Error("origin", "must be three numbers: [x, y, yaw]");
        if (mode is not ("trinary" or "scale" or "raw"))
            throw yaml.Error("mode", "must be trinary, scale or raw");

        // map_saver writes the image's full path, which is stale once the pair has been copied.
        SourceFile picture = file.OpenNeighbour(name) ?? file.OpenNeighbour(name[(name.LastIndexOfAny(['/', '\\']) + 1)..])
            ?? throw yaml.Error("image", $"names {Words.Quote(name)}, which is not beside the YAML file");
        GreyImage image = picture.Bytes is [] or [(byte)'P', ..] ? PnmDecoder.Decode(picture) : ImageDecoder.Decode(picture);

        // In raw mode a pixel's value is its occupancy in percent.
        double occupiedAbove = yaml.Text("occupied_thresh") is null ? 1 : yaml.Number("occupied_thresh");
        bool[] isFreeLevel = [.. Enumerable.Range(0, image.White + 1)
            .Select(level => (mode == "raw" ? level * 2.55 : negate ? level : image.White - level) / image.White)
            .Select(occupancy => occupancy < freeBelow && occupancy <= occupiedAbove)];

        int unknown = (int)Math.Round(UnknownShade * image.White);
        if (mode == "trinary" && !negate && image.White >= 255 && isFreeLevel[unknown] &&
            image.Levels.AsSpan().Contains((ushort)unknown))
        {
            draft.Warnings.Add(
                "With this free_thresh, the grey of unknown cells (205) counts as free. With 0.196 it would block.");
        }

        draft.Units = "metres";
        draft.Notes.Add(FormattableString.Invariant(
            $"The image has {image.Width} by {image.Height} cells of {resolution} m. Unknown cells and the outside block."));
        (double sin, double cos) = Math.SinCos(origin[2]);
        Transform frame = Transform.Planar(cos, sin, -sin, cos, origin[0], origin[1]) * Transform.Scaling(resolution, resolution);
        GridFloors.Add(draft, BottomUp(image, isFreeLevel), image.Width, frame);
    }

    // The origin is the corner of the image's last row.
    private static bool[] BottomUp(GreyImage image, bool[] isFreeLevel)
    {
        bool[] isFree = new bool[image.Levels.Length];
        for (int row = image.Height - 1, cell = 0; row >= 0; row--)
        {
            foreach (ushort level in image.Levels.AsSpan(row * image.Width, image.Width))
                isFree[cell++] = level != GreyImage.Transparent && isFreeLevel[level];
        }

        return isFree;
    }
}
