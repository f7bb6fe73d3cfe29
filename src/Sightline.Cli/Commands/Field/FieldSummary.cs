namespace Sightline.Cli.Commands.Field;

/// <summary>The spread of each measure over a grid, for a person to read.</summary>
internal sealed class FieldSummary
{
    private readonly Site site;
    private readonly double step;
    private readonly int? radius;
    private readonly Spread[] spreads;
    private readonly long count;

    public FieldSummary(Site site, FieldStudy study, double step, IEnumerable<FieldCell> cells)
    {
        (this.site, this.step, radius) = (site, step, study.Graph?.Steps);

        // Directions have no least, mean or greatest.
        spreads = [.. study.Measures.Where(measure => !measure.IsDirection).Select(measure => new Spread(measure))];
        foreach (FieldCell cell in cells)
        {
            count++;
            foreach (Spread spread in spreads)
                spread.Add(cell);
        }
    }

    public void AddTo(Summary summary)
    {
        summary.Add("grid", FieldStudy.DescribeGrid(site, count, step));
        if (radius is { } steps)
            summary.Add("radius", Readable.Count(steps, "step") + ", for mean_depth, integration, entropy and node_count");
        summary.Line();
        int width = spreads.Max(spread => spread.Measure.Label(site).Length);
        AddLine("", "least", "mean", "greatest", "greatest at");
        foreach (Spread spread in spreads)
        {
            string label = spread.Measure.Label(site);
            if (spread.Count == 0)
            {
                AddLine(label, "-", "-", "-", "");
            }
            else
            {
                AddLine(label, Brief(spread.Least), Brief(spread.Sum / spread.Count), Brief(spread.Greatest),
                    site.Place(spread.Peak));
            }
        }

        summary.Line().Line("Add -o field.csv for every cell, or -o field.png for a heat map.");

        static string Brief(double value) => Readable.Number(value, 4);

        void AddLine(string label, string least, string mean, string greatest, string place) =>
            summary.Line($"{label.PadRight(width)} {least,11} {mean,11} {greatest,11}   {place}");
    }

    private sealed class Spread(FieldMeasure measure)
    {
        public FieldMeasure Measure => measure;

        public long Count { get; private set; }

        public double Sum { get; private set; }

        public double Least { get; private set; } = double.PositiveInfinity;

        public double Greatest { get; private set; } = double.NegativeInfinity;

        public Point2 Peak { get; private set; }

        public void Add(in FieldCell cell)
        {
            double value = measure.Of(cell);
            if (!double.IsFinite(value))
                return;

            (Count, Sum, Least) = (Count + 1, Sum + value, Math.Min(Least, value));
            if (value > Greatest)
                (Greatest, Peak) = (value, cell.Point);
        }
    }
}
