using System.Globalization;

namespace Sightline.Cli.Commands.Field;

/// <summary>One place on a heat map.</summary>
/// <param name="Point">Where it is, in the plane.</param>
/// <param name="Value">Its value of the measure that is shown.</param>
/// <param name="PartSize">The cells in its part of the graph, or 0 if that is not known.</param>
internal readonly record struct HeatSample(Point2 Point, double Value, int PartSize = 0);

/// <summary>A field as a heat map: its options, the choice of its scale, and its panel.</summary>
internal sealed class FieldPicture
{
    public static readonly Flag Scale = new(
        "--scale", "LOW:HIGH or full", "The values at the ends of a heat map's colours. By default, outliers are left out.");
    public static readonly Flag Log = new("--log", null, "Colour a heat map on a logarithmic scale.");

    /// <summary>A part of the graph with less than this share of the largest part's cells has no say in the scale.</summary>
    private const double SmallPart = 0.2;

    private readonly Job job;
    private readonly FieldMeasure shown;
    private readonly (double Low, double High)? range;
    private readonly bool isFull, isLog;

    public FieldPicture(Job job, FieldMeasure shown)
    {
        Call call = job.Call;
        (this.job, this.shown, isLog) = (job, shown, call.Has(Log));
        if ((isLog || call.Has(Scale)) && !job.Destination.IsPicture)
            throw new UsageException($"{(isLog ? Log : Scale).Name} is for a heat map, such as -o field.png.");
        isFull = string.Equals(call.Text(Scale), "full", StringComparison.OrdinalIgnoreCase);
        if (call.Text(Scale) is { } text && !isFull)
        {
            range = Array.ConvertAll(text.Split(':'), Number) is [double low, double high] && low < high &&
                double.IsFinite(high - low)
                ? (low, high)
                : throw call.Wrong(Scale, "full, or a lower and a higher number as in 2:10");
        }

        if (isLog && range?.Low <= 0)
            throw call.Wrong(Scale, $"above zero with {Log.Name}");

        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : double.NaN;
    }

    /// <summary>Adds a panel with the map and a heat map on it, keeping to the bounds.</summary>
    /// <returns>Whether it shows only part of the map.</returns>
    public static bool AddPanel(MapPicture picture, FieldStudy study, ColourScale scale, List<HeatSample> samples, double? step)
    {
        PicturePanel panel = study.Site.DrawIn(picture);
        panel.DrawHeat(scale, samples.ConvertAll(sample => (sample.Point, sample.Value)), step);
        panel.ScaleBarUnit = study.Site.LengthUnit is "" ? "map units" : study.Site.LengthUnit;
        if (study.Site.Bounds is not { } bounds)
            return step is not null && panel.ZoomTo(study.Area.Bounds);
        (panel.Bounds, panel.IsCropped) = (bounds, true);
        return !(bounds.Contains(study.Site.Map.Bounds.Min) && bounds.Contains(study.Site.Map.Bounds.Max));
    }

    /// <param name="study">The field.</param>
    /// <param name="samples">Its cells or points.</param>
    /// <param name="step">The grid's step, or null for given points.</param>
    public MapPicture Draw(FieldStudy study, List<HeatSample> samples, double? step)
    {
        Site site = study.Site;
        MapPicture picture = new() { Title = shown.Title };
        bool isPart = AddPanel(picture, study, ScaleFor(site, samples), samples, step);
        string cells = step is { } spacing
            ? FieldStudy.DescribeGrid(site, samples.Count, spacing)
            : Readable.Count(samples.Count, "point");
        picture.Caption = $"{(isPart ? "part of " : "")}{site.FileName} · {cells}{study.Graph?.Conditions(shown, site)}";
        MarkOrigins(picture, study, picture.Panel);
        if (samples.Count(sample => !double.IsFinite(sample.Value)) is > 0 and int blank)
        {
            job.Terminal.Tell($"note: {shown.Name} is not defined at {Readable.Count(blank, "cell")}, left blank.");
            picture.Key($"no value: {WhyBlank()}", PictureTheme.Blank);
        }

        return step is not null && study.Inside is not null ? picture.Key("not measured", PictureTheme.Floor) : picture;
    }

    /// <summary>The heat map of a grid, for the viewer.</summary>
    public void Show(PageOverlay overlay, Site site, List<HeatSample> samples, double step)
    {
        if (!samples.Exists(sample => double.IsFinite(sample.Value)))
            throw new ArgumentException($"There is no cell of this map at which {shown.Name} is defined.");

        ColourScale scale = ScaleFor(site, samples);
        (Box2 box, byte[] png) =
            HeatMap.ToPng(site.Draw("").Panel, scale, samples.ConvertAll(sample => (sample.Point, sample.Value)), step);
        string least = (samples.Exists(sample => sample.Value < scale.Least) ? "≤ " : "") + Readable.Number(scale.Least, 3);
        string greatest = (samples.Exists(sample => sample.Value > scale.Greatest * (1 + 1e-9)) ? "≥ " : "") +
            Readable.Number(scale.Greatest, 3);
        overlay.Heat = new HeatImage(
            png, PageOverlay.Flat([box.Min, box.Max]), least, greatest,
            [.. Enumerable.Range(0, 7).Select(stop => PageOverlay.Css(PictureTheme.Heat(stop / 6.0, scale.Palette)))],
            shown.Unit?.Invoke(site) is { Length: > 0 } unit ? $"{shown.Title} ({unit})" : shown.Title)
        {
            Blank = samples.Exists(sample => !double.IsFinite(sample.Value)) ? WhyBlank() : null,
        };
        overlay.Kept = (VisibleRegion pointer, PageOverlay answer) => SayNearest(answer, pointer, site, samples, step);
        overlay.Say("cells", samples.Count).Say("step", step, site.LengthUnit);
        if (scale.IsLogarithmic)
            overlay.Say("scale", "logarithmic");
    }

    // A graph has values only at its cells. The pointer's is the nearest that is on its own side of any wall.
    private void SayNearest(PageOverlay overlay, VisibleRegion pointer, Site site, List<HeatSample> samples, double step)
    {
        Point2 at = pointer.Viewpoint;
        double value = samples.Where(cell => Math.Abs(cell.Point.X - at.X) <= step && Math.Abs(cell.Point.Y - at.Y) <= step)
            .Where(cell => pointer.Contains(cell.Point)).OrderBy(cell => cell.Point.DistanceTo(at))
            .Select(cell => cell.Value).FirstOrDefault(double.NaN);
        string? unit = shown.Unit?.Invoke(site);
        if (double.IsFinite(value))
            overlay.Say(shown.Name.Replace('_', ' '), value, (value, unit) is (1, "steps") ? "step" : unit);
        else
            overlay.Say(shown.Name.Replace('_', ' '), "none here");
    }

    public ColourScale ScaleFor(Site site, List<HeatSample> samples)
    {
        string label = shown.Label(site);
        if (range is var (low, high))
            return new ColourScale(label, low, high, isLog);
        if (shown.IsDirection && !isLog)
            return new ColourScale(label, 0, 360) { Palette = HeatPalette.Cyclic };

        List<HeatSample> known = samples.FindAll(sample => double.IsFinite(sample.Value) && (!isLog || sample.Value > 0));
        if (isFull && known.Count > 0)
            return new ColourScale(label, known.Min(sample => sample.Value), known.Max(sample => sample.Value), isLog);

        // Depths are taken within each part, so a small part's do not compare with a large one's.
        double least = shown.DependsOnPart ? SmallPart * known.Select(sample => sample.PartSize).DefaultIfEmpty().Max() : 0;
        List<HeatSample> main = known.FindAll(sample => sample.PartSize >= least);
        if (2 * main.Count < known.Count)
            main = known;
        ColourScale scale = ColourScale.Fit(label, main.Select(sample => sample.Value), isLog ? true : null);
        return main.Count == known.Count ? scale : scale with
        {
            Note = $"The range is set without the {Readable.Count(known.Count - main.Count, "cell")} in small cut-off parts.",
        };
    }

    public void MarkOrigins(MapPicture picture, FieldStudy study, params PicturePanel[] panels)
    {
        if (study.Graph is null || !FieldMeasure.OfOrigins.Contains(shown))
            return;
        MarkStyle mark = new(PictureTheme.Red, PictureTheme.Paper, 2);
        foreach (SettledPoint origin in study.Graph.Origins(study.Site))
            Array.ForEach(panels, panel => panel.Dot(origin.Point, mark, 6));
        picture.Key("from", mark, LegendSwatch.Dot);
    }

    public string WhyBlank() =>
        FieldMeasure.OfOrigins.Contains(shown) ? "it cannot be reached"
        : shown.Name == "integration" ? "it sees every cell that it reaches"
        : FieldMeasure.OfView.Contains(shown) ? "its view has no area"
        : "it reaches too few other cells";
}
