namespace Sightline.IO.Drawing;

/// <summary>The legend of a colour scale: a bar with round ticks, and a point at an end that some values lie beyond.</summary>
/// <param name="scale">The scale.</param>
/// <param name="values">The finite values that it colours.</param>
internal sealed class ColourBar(ColourScale scale, double[] values)
{
    private const double Width = 440, Thickness = 12, LineHeight = 17;

    private readonly double[] below = Array.FindAll(values, value => value < scale.Least - (1e-9 * Math.Abs(scale.Least)));
    private readonly double[] above = Array.FindAll(values, value => value > scale.Greatest + (1e-9 * Math.Abs(scale.Greatest)));

    public double Height => 62 + (LineHeight * Notes().Count());

    public void Paint(ICanvas canvas, Point2 topMiddle)
    {
        Box2 bar = new(new Point2(topMiddle.X - (Width / 2), topMiddle.Y + 28),
            new Point2(topMiddle.X + (Width / 2), topMiddle.Y + 28 + Thickness));
        PixelGrid ramp = new(256, 1);
        for (int i = 0; i < ramp.Width; i++)
            ramp.Row(0)[i] = PictureTheme.Heat(scale.Least < scale.Greatest ? i / (ramp.Width - 1.0) : 0.5, scale.Palette);

        string label = scale.Label + (scale.IsLogarithmic ? ", on a logarithmic scale" : "");
        canvas.Text(topMiddle with { Y = bar.Min.Y - 8 }, label, new Lettering(PictureTheme.Ink, 13, LabelAnchor.Middle));
        canvas.Image(bar, ramp);
        if (below.Length > 0)
            Tip(bar.Min.X, -Thickness, ramp.Pixels[0]);
        if (above.Length > 0)
            Tip(bar.Max.X, Thickness, ramp.Pixels[^1]);

        Lettering small = new(PictureTheme.Muted, 12, LabelAnchor.Middle);
        foreach (double tick in Ticks())
        {
            double x = bar.Min.X + (Width * scale.ShareOf(tick));
            canvas.Path([[new(x, bar.Max.Y), new(x, bar.Max.Y + 3)]], false, new MarkStyle(Stroke: PictureTheme.Muted));
            canvas.Text(new Point2(x, bar.Max.Y + 16), Readable.Number(tick, scale.Least < scale.Greatest ? 10 : 6), small);
        }

        double y = bar.Max.Y + 16;
        foreach (string note in Notes())
            canvas.Text(topMiddle with { Y = y += LineHeight }, note, small with { Size = 11 });

        void Tip(double x, double length, Colour colour) => canvas.Path(
            [[new(x, bar.Min.Y), new(x + length, bar.Min.Y + (Thickness / 2)), new(x, bar.Max.Y)]], true, new MarkStyle(colour));
    }

    private IEnumerable<string> Notes()
    {
        if (scale.Note is { } note)
            yield return note;
        List<string> beyond = [];
        if (below.Length > 0)
            beyond.Add($"{Share(below)} of values go down to {Readable.Number(below.Min(), 3)}");
        if (above.Length > 0)
            beyond.Add($"{Share(above)} of values go up to {Readable.Number(above.Max(), 3)}");
        if (beyond.Count > 0)
            yield return $"Outliers take the end colours: {string.Join("; ", beyond)}.";

        string Share(double[] some) => $"{Readable.Number(100.0 * some.Length / values.Length, 2)}%";
    }

    private IEnumerable<double> Ticks()
    {
        (double least, double greatest) = (scale.Least, scale.Greatest);
        if (least == greatest)
            return [least];
        if (scale.IsLogarithmic && greatest >= 8 * least)
        {
            int first = (int)Math.Floor(Math.Log10(least)), decades = (int)Math.Ceiling(Math.Log10(greatest)) - first;
            double[] factors = decades <= 3 ? [1, 2, 5] : [1];
            return Enumerable.Range(first, decades + 1).Where(power => power % (1 + (decades / 8)) == 0)
                .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
                .Where(tick => tick >= least && tick <= greatest);
        }

        double step = scale.Palette == HeatPalette.Cyclic ? (greatest - least) / 4 : Axes.RoundUp((greatest - least) / 7);
        if (step < 1 && greatest - least >= 1 && Array.TrueForAll(values, double.IsInteger))
            step = 1;
        double start = Math.Ceiling((least / step) - 1e-9);
        return Enumerable.Range(0, 9).Select(i => (start + i) * step).Where(tick => tick <= greatest + (1e-9 * step));
    }
}
