using NetTopologySuite.Operation.Buffer;

namespace Sightline.IO.Reading;

/// <summary>A vertex of a polyline, and the piece that starts at it.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Bulge">The tangent of a quarter of the angle of the arc to the next vertex, counter-clockwise.</param>
/// <param name="StartWidth">The piece's width here.</param>
/// <param name="EndWidth">Its width at the next vertex.</param>
internal readonly record struct DxfVertex(Triple Point, double Bulge = 0, double StartWidth = 0, double EndWidth = 0);

/// <summary>Draws polylines, thin or as wide as they are.</summary>
internal static class DxfPolyline
{
    private static readonly Triple Up = new(0, 0, 1);
    private static readonly BufferParameters Mitred = new() { EndCapStyle = EndCapStyle.Flat, JoinStyle = JoinStyle.Mitre };

    public static void Draw(Pen pen, ReadOnlySpan<DxfVertex> vertices, bool closed)
    {
        if (vertices.IsEmpty)
            return;
        pen.MoveTo(vertices[0].Point);
        for (int i = 0; i < (closed ? vertices.Length : vertices.Length - 1); i++)
        {
            (Triple start, double bulge, _, _) = vertices[i];
            Triple end = vertices[(i + 1) % vertices.Length].Point, chord = end - start;
            if (Math.Abs(bulge) < 1e-12)
            {
                pen.LineTo(end);
                continue;
            }

            Triple centre = start + (0.5 * chord) + ((1 - (bulge * bulge)) / (4 * bulge) * Up.Cross(chord));
            pen.ArcTo(centre, start - centre, Up.Cross(start - centre), 0, 4 * Math.Atan(bulge), end);
        }
    }

    /// <summary>Pieces in a row that have one width are drawn together, so that their corners are mitred.</summary>
    public static void DrawWide(Pen pen, DxfVertex[] vertices, bool closed)
    {
        DxfVertex[] all = closed ? [.. vertices, vertices[0]] : vertices;
        for (int first = 0, last; first < all.Length - 1; first = last)
        {
            (double start, double end) = (Math.Max(all[first].StartWidth, 0), Math.Max(all[first].EndWidth, 0));
            last = first + 1;
            while (last < all.Length - 1 && start == end && all[last].StartWidth == start && all[last].EndWidth == start)
                last++;
            Draw(pen, all.AsSpan(first..(last + 1)), closed: false);
            if (start + end == 0)
                pen.End();
            else
                pen.Take().ForEach(run => pen.AddStroke(run, start, end, Mitred));
        }

        // Its outline may yet be a floor or a solid.
        if (closed)
            Draw(pen, vertices, closed);
    }
}
