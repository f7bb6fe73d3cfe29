namespace Sightline.Placement.Search;

/// <summary>Points in a region.</summary>
internal static class FloorSamples
{
    /// <summary>About this many points, spread evenly by area.</summary>
    public static IEnumerable<Point2> Of(Region2 region, int count)
    {
        if (count == 0 || region.IsEmpty)
            yield break;

        Point2[] corners = [.. region.ToTriangles()];
        double areaEach = region.Area / count, passed = 0;
        for (int at = 0, taken = 0; at < corners.Length; at += 3)
        {
            (Point2 a, Point2 b, Point2 c) = (corners[at], corners[at + 1], corners[at + 2]);
            double own = Math.Abs(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X))) / 2 / areaEach;
            for (; taken + 0.5 < passed + own && taken < count; taken++)
            {
                // Even steps of area away from the first corner, and steps of the golden ratio across.
                Point2 across = Mounts.Between(new(b, c), (0.5 + (taken * 0.6180339887498949)) % 1);
                Point2 point = Mounts.Between(new(a, across), Math.Sqrt((taken + 0.5 - passed) / own));
                if (region.Contains(point))
                    yield return point;
            }

            passed += own;
        }
    }

    /// <summary>
    /// A point inside each convex piece, the largest first. Pieces that together make up less than an area are passed over.
    /// </summary>
    public static Point2[] InEachPiece(Region2 region, double negligible, int most)
    {
        var pieces = region.GetPieces();
        return [.. pieces.Where(piece => piece.InnerPoint is not null && piece.Area >= negligible / pieces.Count)
            .OrderByDescending(piece => piece.Area).Take(most).Select(piece => piece.InnerPoint!.Value)];
    }
}
