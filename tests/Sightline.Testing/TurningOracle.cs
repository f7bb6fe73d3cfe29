namespace Sightline.Testing;

/// <summary>
/// The least turning of a walk, by Dijkstra's algorithm on straight pieces. A walk may bend at any vertex and at any of the
/// given points, either way, so nothing is assumed about taut walks.
/// </summary>
public sealed class TurningOracle
{
    private readonly ILookup<RationalPoint, OracleLeg> legs;

    public TurningOracle(LineOracle lines, IEnumerable<Point2> points)
    {
        RationalPoint[] all =
            [.. lines.Walls.Pieces.SelectMany(piece => new[] { piece.A, piece.B }).Concat(points.Select(p => (RationalPoint)p))
                .Distinct()];
        legs = all.SelectMany((a, i) => all.Take(i).SelectMany(b => lines.Joins(a, b, true).Distinct()
                .SelectMany(join => new[] { new OracleLeg(a, join.From, b, join.To), new OracleLeg(b, join.To, a, join.From) })))
            .ToLookup(leg => leg.Start);
    }

    /// <summary>In right angles, to each point that can be reached from one of the given points.</summary>
    public Dictionary<RationalPoint, double> From(Point2 start)
    {
        Dictionary<RationalPoint, double> least = new() { [start] = 0 };
        HashSet<OracleLeg> settled = new(ReferenceEqualityComparer.Instance);
        PriorityQueue<OracleLeg, double> queue = new(legs[start].Select(leg => (leg, 0.0)));
        while (queue.TryDequeue(out OracleLeg leg, out double turning))
        {
            if (!settled.Add(leg))
                continue;
            least.TryAdd(leg.End, turning);
            foreach (OracleLeg next in legs[leg.End].Where(next => next.StartWedge == leg.EndWedge && !settled.Contains(next)))
            {
                queue.Enqueue(
                    next, turning + (Math.Abs(Math.IEEERemainder(next.Heading - leg.Heading, Math.Tau)) / (Math.PI / 2)));
            }
        }

        return least;
    }

    private sealed record OracleLeg(RationalPoint Start, RationalPoint StartWedge, RationalPoint End, RationalPoint EndWedge)
    {
        public double Heading { get; } = Math.Atan2((End - Start).Round().Y, (End - Start).Round().X);
    }
}
