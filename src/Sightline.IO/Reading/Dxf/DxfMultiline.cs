namespace Sightline.IO.Reading;

/// <summary>An MLINE: parallel lines, with the cuts that were made in them and the caps that their style gives.</summary>
internal sealed class DxfMultiline
{
    private const int Closed = 2, NoStartCap = 4, NoEndCap = 8;

    // The flags of a style. Those of the end's cap are those of the start's, times EndShift.
    private const int Mitres = 2, SquareCap = 16, InnerArcs = 32, RoundCap = 64, EndShift = 16;

    private readonly Triple[] points, mitres;
    private readonly Triple normal;
    private readonly DxfObjects objects;
    private readonly string? styleHandle, styleName;
    private readonly int lines, flags;

    // For each vertex and line: its distance along the mitre, and then the distances at which it starts and stops by turns.
    private readonly List<List<double>> numbers = [];

    public DxfMultiline(DxfRecords records, DxfObjects objects, Triple normal)
    {
        (this.objects, this.normal, styleHandle, styleName) = (objects, normal, records.Text(340), records.Text(2));
        (points, mitres, lines, flags) = (records.AllPoints(11), records.AllPoints(13), records.Whole(73), records.Whole(71));
        foreach (DxfTag tag in records.Tags)
        {
            if (tag.Code == 74)
                numbers.Add([]);
            else if (tag.Code == 41 && numbers.Count > 0)
                numbers[^1].Add(records.Number(tag));
        }

        if (lines < 1 || points.Length == 0 || mitres.Length != points.Length || numbers.Count != (long)lines * points.Length ||
            numbers.Exists(list => list.Count == 0))
        {
            throw records.Error("This MLINE lacks a mitre or an offset at some vertex.");
        }
    }

    public void Draw(Pen pen)
    {
        bool closed = (flags & Closed) != 0;
        for (int line = 0; line < lines; line++)
        {
            Triple? at = null;
            for (int vertex = 0; vertex < (closed ? points.Length : points.Length - 1); vertex++)
            {
                at = DrawPiece(
                    pen, at, At(vertex, line), At((vertex + 1) % points.Length, line), numbers[(vertex * lines) + line]);
            }
        }

        int style = objects.MultilineFlags(styleHandle, styleName);
        for (int vertex = closed
            ? 0
            : 1; (style & Mitres) != 0 && vertex < (closed ? points.Length : points.Length - 1); vertex++)
        {
            DrawCap(pen, vertex, vertex, SquareCap);
        }

        if (closed || points.Length < 2)
            return;
        DrawCap(pen, 0, 1, (flags & NoStartCap) == 0 ? style : 0);
        DrawCap(pen, points.Length - 1, points.Length - 2, (flags & NoEndCap) == 0 ? style / EndShift : 0);
    }

    // Returns where the pen has stopped.
    private static Triple? DrawPiece(Pen pen, Triple? at, Triple start, Triple end, List<double> cuts)
    {
        double length = (end - start).Length;
        Triple Along(double distance) =>
            distance == 0 ? start : distance == length ? end : start + (distance / length * (end - start));
        for (int i = 1; length > 0 && i < Math.Max(cuts.Count, 2); i += 2)
        {
            double from = i < cuts.Count ? cuts[i] : 0, to = i + 1 < cuts.Count ? cuts[i + 1] : length;
            if (to <= from)
                continue;
            if (at != Along(from))
                pen.MoveTo(Along(from));
            pen.LineTo((at = Along(to)).Value);
        }

        return at;
    }

    private Triple At(int vertex, int line) => points[vertex] + (numbers[(vertex * lines) + line][0] * mitres[vertex]);

    private void DrawCap(Pen pen, int vertex, int neighbour, int style)
    {
        Triple[] across =
            [.. Enumerable.Range(0, lines).OrderBy(line => numbers[(vertex * lines) + line][0]).Select(line => At(vertex, line))];
        if ((style & SquareCap) != 0)
        {
            pen.MoveTo(across[0]);
            pen.LineTo(across[^1]);
        }

        for (int pair = 0; pair < lines / 2; pair++)
        {
            if ((style & (pair == 0 ? RoundCap : InnerArcs)) == 0)
                continue;
            Triple centre = 0.5 * (across[pair] + across[^(pair + 1)]), spoke = across[pair] - centre,
                outward = normal.Cross(spoke);
            Triple away = points[vertex] - points[neighbour];
            pen.MoveTo(across[pair]);
            pen.ArcTo(centre, spoke, (away + outward).Length > (away - outward).Length ? outward : -1 * outward, 0, Math.PI,
                across[^(pair + 1)]);
        }
    }
}
