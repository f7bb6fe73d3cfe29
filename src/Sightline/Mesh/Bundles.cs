using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Mesh;

/// <summary>
/// Merges segments that are drawn over one another in great numbers. Inserted one by one, n of them would each pass n
/// vertices. Here the longest becomes one chain through all the vertices on it, and the others are written onto that chain
/// through a segment tree, in O(log n) each. What sticks out past its ends is cut off and takes its own turn.
/// </summary>
/// <remarks>
/// Segments that are exactly in line do not move. Those that are so only to within a rounding, and would cross each other
/// at random, all bend to the chain.
/// </remarks>
internal sealed class Bundles
{
    // Fewer segments on one stretch cost little, and keep the slivers between them.
    private const int Fewest = 64;

    // Two points that were each rounded from one line, and then moved by a unit in the last place, are within this.
    private const double InLineRoundings = 16;

    // Thousands of walls may meet at a vertex.
    private const int MostTurns = 32;

    private readonly ConstrainedMesh target;
    private readonly Triangulation mesh;
    private readonly SegmentTracer tracer;
    private readonly Buffer<Piece> pieces;
    private readonly Func<int, int> kindOf;

    // The pieces that wait for their turn, longest first, and those that end at each vertex.
    private readonly SortedSet<(double MinusLength, int Piece)> waiting = [];
    private readonly Dictionary<int, List<int>> endingAt = [];
    private readonly bool[] isWaiting;

    // The vertices on the current piece, and their places among them.
    private readonly List<int> chain = [];
    private readonly Dictionary<int, int> places = [];

    private Bundles(ConstrainedMesh target, SegmentTracer tracer, Buffer<Piece> pieces, Func<int, int> kindOf)
    {
        (this.target, mesh, this.tracer, this.pieces, this.kindOf) = (target, target.Triangles, tracer, pieces, kindOf);
        isWaiting = new bool[pieces.Count];
    }

    /// <summary>Rewrites pieces that are not edges yet. Some come out with no length. Returns whether any were bent.</summary>
    /// <param name="target">The mesh, with all its input points.</param>
    /// <param name="tracer">A tracer of that mesh.</param>
    /// <param name="pieces">Whole segments, each tagged with its own number, in the order of their numbers.</param>
    /// <param name="kindOf">
    /// For a segment, a number from 0 to 15 if an earlier one of that number and direction can stand in for it; else −1.
    /// </param>
    public static bool Merge(ConstrainedMesh target, SegmentTracer tracer, Buffer<Piece> pieces, Func<int, int> kindOf) =>
        pieces.Count >= Fewest && new Bundles(target, tracer, pieces, kindOf).MergeAll();

    private bool MergeAll()
    {
        List<int> candidates = [];
        for (int index = 0; index < pieces.Count; index++)
        {
            if (PassesNeighbour(pieces[index]))
                candidates.Add(index);
        }

        if (candidates.Count < Fewest)
            return false;

        candidates.ForEach(Enqueue);
        bool anyBent = false;
        while (waiting.Count > 0)
        {
            int longest = waiting.Min.Piece;
            Dequeue(longest);
            Piece spine = pieces[longest];
            GatherChain(spine);
            List<Overlap> overlaps = FindOverlaps(longest);
            if (overlaps.Count < Fewest)
                continue;

            // Points that are only near an exact bundle stay off it.
            bool isExact = overlaps.Select(overlap => pieces[overlap.Piece]).All(piece =>
                IsOnLine(spine, target.Segments[piece.Tag]) && IsOnLine(spine, new Link(piece.From, piece.To)));
            if (isExact)
                chain.RemoveAll(vertex => !IsOnLine(spine, new Link(vertex, vertex)) && places.Remove(vertex));
            anyBent |= !isExact;
            Absorb(overlaps);
        }

        return anyBent;
    }

    private (double, int) Turn(int index) => (-mesh.Points[pieces[index].From].DistanceTo(mesh.Points[pieces[index].To]), index);

    private void Dequeue(int index)
    {
        waiting.Remove(Turn(index));
        isWaiting[index] = false;
    }

    private void Enqueue(int index)
    {
        waiting.Add(Turn(index));
        isWaiting[index] = true;
        foreach (int end in stackalloc[] { pieces[index].From, pieces[index].To })
        {
            if (!endingAt.TryGetValue(end, out List<int>? list))
                endingAt[end] = list = [];
            list.Add(index);
        }
    }

    private bool IsOnLine(Piece piece, Link ends) =>
        Predicates.Orient(mesh.Points[piece.From], mesh.Points[piece.To], mesh.Points[ends.From]) == 0 &&
        Predicates.Orient(mesh.Points[piece.From], mesh.Points[piece.To], mesh.Points[ends.To]) == 0;

    // Whether a vertex lies between a piece's ends, and on it to within a rounding.
    private bool Passes(Piece piece, int vertex)
    {
        Point2 from = mesh.Points[piece.From], to = mesh.Points[piece.To], point = mesh.Points[vertex];
        return vertex != piece.From && vertex != piece.To && Predicates.Dot(point, from, point, to) < 0 &&
            Math.Abs(Determinant.Value(point, from, point, to)) <=
            InLineRoundings * Bounded.Roundoff * CrossingRounder.Magnitude(target.Segment(piece.Tag)) * from.DistanceTo(to);
    }

    private bool PassesNeighbour(Piece piece) => PassesNeighbourOf(piece, piece.From) || PassesNeighbourOf(piece, piece.To);

    private bool PassesNeighbourOf(Piece piece, int vertex)
    {
        int first = mesh.Outgoing[vertex], edge = first;
        for (int turns = 0; turns < MostTurns && (turns == 0 || edge != first); turns++, edge = mesh.TurnLeft(edge))
        {
            if (Passes(piece, mesh.Edges[Triangulation.Next(edge)].Origin))
                return true;
        }

        return false;
    }

    // Collects the vertices on a piece: those of the edges that it crosses, and then their neighbours.
    private void GatherChain(Piece spine)
    {
        chain.ForEach(vertex => places.Remove(vertex));
        chain.Clear();
        Add(spine.From);
        Add(spine.To);
        for (Piece rest = spine; rest.From != rest.To;)
        {
            int edge = tracer.Leave(ref rest);
            rest = rest with { From = tracer.Trace(rest, edge, false, out _) };
            Consider(rest.From);
            foreach (int crossed in tracer.Crossed)
            {
                Consider(mesh.Edges[crossed].Origin);
                Consider(mesh.Edges[Triangulation.Next(crossed)].Origin);
            }
        }

        for (int i = 0; i < chain.Count; i++)
        {
            int first = mesh.Outgoing[chain[i]], edge = first;
            for (int turns = 0; turns < MostTurns && (turns == 0 || edge != first); turns++, edge = mesh.TurnLeft(edge))
                Consider(mesh.Edges[Triangulation.Next(edge)].Origin);
        }

        void Consider(int vertex)
        {
            if (!places.ContainsKey(vertex) && Passes(spine, vertex))
                Add(vertex);
        }

        void Add(int vertex)
        {
            places[vertex] = chain.Count;
            chain.Add(vertex);
        }
    }

    // No waiting piece is longer than the spine, so each one that overlaps it has an end on it.
    private List<Overlap> FindOverlaps(int longest)
    {
        Piece spine = pieces[longest];
        int busier = endingAt[spine.From].Count > endingAt[spine.To].Count ? spine.From : spine.To;
        Dictionary<int, Overlap> found = new() { [longest] = new Overlap(longest, spine.From, spine.To) };
        foreach (int vertex in chain)
        {
            if (vertex == busier || !endingAt.TryGetValue(vertex, out List<int>? ending))
                continue;

            foreach (int index in ending)
            {
                Piece piece = pieces[index];
                if ((piece.From != vertex && piece.To != vertex) || !isWaiting[index])
                    continue;

                int other = piece.From == vertex ? piece.To : piece.From;
                int last = places.ContainsKey(other) ? other
                    : Passes(piece, spine.From) ? spine.From
                    : Passes(piece, spine.To) ? spine.To
                    : vertex;
                if (last != vertex)
                    found[index] = new Overlap(index, vertex, last);
            }
        }

        return [.. found.Values.OrderBy(overlap => overlap.Piece)];
    }

    private void Absorb(List<Overlap> overlaps)
    {
        Point2 start = mesh.Points[chain[0]], end = mesh.Points[chain[1]];
        chain.Sort((a, b) => Predicates.Dot(start, end, mesh.Points[b], mesh.Points[a]) is var order and not 0 ? order : a - b);
        for (int place = 0; place < chain.Count; place++)
            places[chain[place]] = place;

        // Node i of the tree has the children 2i and 2i + 1, and its leaves are the chain's links.
        int links = chain.Count - 1;
        int[] tags = new int[2 * links], kinds = new int[2 * links];
        tags.AsSpan().Fill(HalfEdge.Untagged);
        foreach ((int index, int one, int other) in overlaps)
        {
            Piece piece = pieces[index];
            Segment2 given = target.Segment(piece.Tag);
            int isForward = Predicates.Dot(start, end, given.Start, given.End) > 0 ? 1 : 0;
            int kind = kindOf(piece.Tag) is >= 0 and int number ? 1 << ((2 * number) + isForward) : 0;
            int low = links + Math.Min(places[one], places[other]), high = links + Math.Max(places[one], places[other]);
            for (; low < high; low /= 2, high /= 2)
            {
                if (low % 2 == 1)
                    Write(low++, piece.Tag, kind);
                if (high % 2 == 1)
                    Write(--high, piece.Tag, kind);
            }

            Dequeue(index);
            pieces[index] = new Piece(other, piece.From == one ? piece.To : piece.From, piece.Tag);
            if (pieces[index].From != pieces[index].To)
                Enqueue(index);
        }

        // A node's list is the tail of its children's.
        for (int node = 2; node < tags.Length; node++)
            tags[node] = target.Lists.Join(tags[node], tags[node / 2]);
        for (int link = 0; link < links; link++)
            pieces.Add(new Piece(chain[link], chain[link + 1], tags[links + link]));

        void Write(int node, int segment, int kind)
        {
            if ((kinds[node] & kind) == 0)
                tags[node] = target.Lists.Prepend(segment, tags[node]);
            else
                target.HasStandIns = true;
            kinds[node] |= kind;
        }
    }

    /// <summary>
    /// The stretch that a piece shares with the spine: from one of its own ends to its other, or to the spine's.
    /// </summary>
    private readonly record struct Overlap(int Piece, int OwnEnd, int Last);
}
