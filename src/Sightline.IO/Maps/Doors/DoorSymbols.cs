namespace Sightline.IO.Maps;

/// <summary>Reads the lines of door layers. A leaf with its swing arc becomes one door across the opening.</summary>
/// <remarks>
/// <code>
///          tip
///           |-.._
///      leaf |    `.  arc
///           |      \
///   ========+ - - - +========      the door runs from the hinge to the latch, and on to the walls
///         hinge   latch
/// </code>
/// Where a drawing has such symbols, its door layers also hold frames, windows and sliding panels. Those stay as walls, or
/// opening the doors would open the cavities of the walls. Distances here are shares of a leaf's length.
/// </remarks>
internal sealed class DoorSymbols
{
    // The play in a symbol: the thickness of a leaf, or a handle.
    private const double Play = 0.15;

    // The clearance round a sliding panel.
    private const double Slot = 0.03;

    // How far a frame may keep a door from its wall, and how thick that wall may be.
    private const double Frame = 0.25, WallDepth = 0.45;

    // An end that a leaf points at is more likely the tip, by this much beside its distance from a wall.
    private const double LeafPenalty = 0.1;

    private readonly MapGeometry geometry;
    private readonly Segment2[] pieces, walls;
    private readonly SegmentTree pieceTree, wallTree;
    private readonly bool[] isTaken;
    private int doors;

    private DoorSymbols(MapGeometry geometry, Segment2[] pieces)
    {
        (this.geometry, this.pieces, walls) = (geometry, pieces, geometry.Segments());
        (pieceTree, wallTree, isTaken) = (SegmentTree.Of(pieces), SegmentTree.Of(walls), new bool[pieces.Length]);
    }

    /// <summary>Adds the doors that some lines stand for, once all other walls are in the geometry.</summary>
    public static void Read(MapDraft draft, MapGeometry geometry, List<Segment2[]> lines)
    {
        var symbols = new DoorSymbols(geometry, [.. lines.SelectMany(line => line)]);
        double? leaf = symbols.AddSwings(draft.Cancellation);
        int swings = symbols.doors, first = 0, fixedLines = 0, overhead = 0, firstFixed = geometry.Walls.Count;
        foreach (Segment2[] line in lines)
        {
            int[] left = [.. Enumerable.Range(first, line.Length).Where(piece => !symbols.isTaken[piece])];
            first += line.Length;
            if (left.Length == 0)
                continue;
            if (leaf is null || (line.Length == 1 && line[0].Length > leaf / 2 && symbols.StandsAlone(left[0])))
            {
                symbols.AddDoor(line);
                continue;
            }

            if (left.Length == line.Length && symbols.TryAddOverhead(line, leaf.Value))
            {
                overhead++;
                continue;
            }

            geometry.Walls.AddRange(left.Select(piece => new Wall(symbols.pieces[piece].Start, symbols.pieces[piece].End)));
            fixedLines++;
        }

        if (fixedLines > 0 && draft.Options.Snap != 0)
            SealSlots(geometry, firstFixed, Slot * leaf!.Value);
        draft.Notes.Add($"The door layers give {Words.Count(symbols.doors, "door")}, shut, with ids from door1" +
            (swings > 0 ? $"; {Words.Number(swings)} from a leaf and its swing." : ".") +
            (overhead > 0 ? $" The box of an overhead door blocks only at its doorway: {Words.Number(overhead)}." : "") +
            (fixedLines > 0 ? $" Their frames, windows and sliding panels are walls: {Words.Count(fixedLines, "line")}." : ""));
    }

    // The jamb of a pocket door stops just short of its panel, and that slot would lead into the wall's cavity.
    private static void SealSlots(MapGeometry geometry, int first, double width)
    {
        Segment2[] segments = geometry.Segments();
        var finder = new GapFinder(geometry, segments);
        List<MapGap> gaps = [];
        List<Wall> seals = [];
        foreach (int wall in Enumerable.Range(first, geometry.Walls.Count - first).Where(geometry.IsPlain))
        {
            foreach (Point2 end in (Point2[])[segments[wall].Start, segments[wall].End])
            {
                finder.Find(wall, end, width, gaps);
                if (gaps.Count > 0 && finder.Classify(wall, end).IsEnd)
                    seals.Add(new Wall(gaps[0].Start, gaps[0].End));
            }
        }

        geometry.Walls.AddRange(seals);
    }

    private static bool IsLeaf(Segment2 piece, Point2 hinge, Point2 tip)
    {
        double play = Play * hinge.DistanceTo(tip);
        return (piece.Start.DistanceTo(hinge) < play && piece.End.DistanceTo(tip) < play) ||
            (piece.End.DistanceTo(hinge) < play && piece.Start.DistanceTo(tip) < play);
    }

    // Whether two arcs end at one place, with their hinges on opposite sides of it.
    private static bool Meet(SwingArc one, Point2 end, SwingArc other, Point2 otherEnd) =>
        end.DistanceTo(otherEnd) < Play * one.Radius && one.Hinge.DistanceTo(other.Hinge) > 0.97 * (one.Radius + other.Radius);

    private static List<int> Near(SegmentTree tree, Box2 box, double reach)
    {
        List<int> found = [];
        tree.FindNear(box, reach, found);
        return found;
    }

    // Returns the length of a typical leaf, or null when there is no swing.
    private double? AddSwings(CancellationToken cancellation)
    {
        SwingArc[] arcs = [.. SwingArc.FindAll(pieces)];
        var arcTree = SegmentTree.Of([.. arcs.Select(arc => new Segment2(arc.Hinge, arc.Hinge))]);
        var latches = new Point2?[arcs.Length];
        List<int> Others(int arc) => Near(arcTree, new Box2(arcs[arc].Hinge, arcs[arc].Hinge), 5 * arcs[arc].Radius);

        // The largest come first, and take the small arcs of their handles with them.
        foreach (int arc in Enumerable.Range(0, arcs.Length).OrderByDescending(arc => arcs[arc].Radius))
        {
            cancellation.ThrowIfCancellationRequested();
            SwingArc[] others = [.. Others(arc).Select(other => arcs[other])];
            if (!isTaken[arcs[arc].First] && FindLatch(arcs[arc], others) is { } latch)
                TakeSymbol(arcs[arc], (latches[arc] = latch).Value);
        }

        // Beside real doors, an arc that is far smaller is a moulding.
        double[] radii = [.. arcs.Where((_, arc) => latches[arc] is not null).Select(arc => arc.Radius).Order()];
        double rest = radii.Sum() / 2, typical = Array.Find(radii, radius => (rest -= radius) <= 0);
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            if (latches[arc] is not { } latch || arcs[arc].Radius < Frame * typical)
                continue;

            // The other leaf of a pair is part of the same door, and so is the other swing of a leaf that opens both ways.
            var opening = new Segment2(arcs[arc].Hinge, latch);
            foreach (int other in Others(arc).Where(other => other > arc && latches[other] is not null))
            {
                bool isPair = Meet(arcs[arc], latch, arcs[other], latches[other]!.Value);
                if (isPair || IsLeaf(new Segment2(arcs[other].Hinge, latches[other]!.Value), arcs[arc].Hinge, latch))
                    (opening, latches[other]) = (isPair ? opening with { End = arcs[other].Hinge } : opening, null);
            }

            TakeThresholds(opening, arcs[arc].Radius);
            AddDoor(ToWalls(opening, arcs[arc].Radius));
        }

        return radii.Length > 0 ? typical : null;
    }

    // The end at which the door is shut. It is null for an arc with no leaf that does not span from wall to wall.
    private Point2? FindLatch(SwingArc arc, SwingArc[] others)
    {
        List<int> near = Near(pieceTree, new Box2(arc.Hinge, arc.Hinge), Play * arc.Radius);
        bool HasLeaf(Point2 end) => near.Exists(piece => IsLeaf(pieces[piece], arc.Hinge, end));
        double Gap(Point2 point) => NearestWall(point, arc.Radius)?.DistanceTo(point) / arc.Radius ?? Frame;
        double Support(Point2 end) => others.Any(other => other.Ends.Any(far => Meet(arc, end, other, far))) ? 0 : Gap(end);

        Point2 latch = arc.Ends.MinBy(end => Support(end) + (HasLeaf(end) ? LeafPenalty : 0));
        return arc.Ends.Any(HasLeaf) || (Gap(arc.Hinge) < Frame && Support(latch) < Frame) ? latch : null;
    }

    private Segment2? NearestWall(Point2 point, double leaf) => Near(wallTree, new Box2(point, point), Frame * leaf)
        .Select(wall => (Segment2?)walls[wall]).Where(wall => wall!.Value.DistanceTo(point) < Frame * leaf)
        .MinBy(wall => wall!.Value.DistanceTo(point));

    // A jamb also starts at the hinge, so of the short pieces there only one that joins two sides of the leaf is taken.
    private void TakeSymbol(SwingArc arc, Point2 latch)
    {
        isTaken.AsSpan(arc.First, arc.Count).Fill(true);
        foreach (Point2 end in arc.Ends)
        {
            var leaf = new Segment2(arc.Hinge, end);
            double play = Play * arc.Radius;
            List<int> near = Near(pieceTree, leaf.Box(), play);
            near.RemoveAll(piece => leaf.DistanceTo(pieces[piece].Start) > play || leaf.DistanceTo(pieces[piece].End) > play);
            int[] parts = [.. near.Where(piece => IsLeaf(pieces[piece], arc.Hinge, end) ||
                (end != latch && Math.Max(leaf.ShareOf(pieces[piece].Start), leaf.ShareOf(pieces[piece].End)) > Play))];
            HashSet<Point2> corners = [.. parts.SelectMany(piece => new[] { pieces[piece].Start, pieces[piece].End })];
            bool IsCorner(Point2 point) => corners.Any(corner => corner.DistanceTo(point) < 1e-6 * arc.Radius);
            foreach (int piece in near.Where(piece => IsCorner(pieces[piece].Start) && IsCorner(pieces[piece].End)))
                isTaken[piece] = true;
        }
    }

    private void TakeThresholds(Segment2 opening, double leaf)
    {
        foreach (int piece in Near(pieceTree, opening.Box(), WallDepth * leaf))
        {
            isTaken[piece] |= opening.RunsWith(pieces[piece]) && pieces[piece].Length > leaf / 2 &&
                new[] { pieces[piece].Start, pieces[piece].End }.All(end =>
                    opening.DistanceTo(end) < WallDepth * leaf && opening.ShareOf(end) is > -Frame and < 1 + Frame);
        }
    }

    // An end that is all but on a wall goes there, and so do both where the wall runs on through the doorway.
    private Segment2[] ToWalls(Segment2 opening, double leaf)
    {
        Point2 Landing(Point2 end) => NearestWall(end, leaf) is not { } wall ? end
            : end.DistanceTo(wall.Start) < 1e-3 * leaf ? wall.Start
            : end.DistanceTo(wall.End) < 1e-3 * leaf ? wall.End
            : wall.DistanceTo(end) == 0 ? end
            : GapFinder.Landing(end, wall, wall.DistanceTo(end), Frame * leaf);
        Point2 start = Landing(opening.Start), end = Landing(opening.End);
        if (NearestWall(opening.At(0.5), leaf) is { } through && opening.RunsWith(through))
            return [new Segment2(through.Nearest(opening.Start), through.Nearest(opening.End))];

        Point2[] line = [start, .. new[] { opening.Start, opening.End }
            .Where(point => new Segment2(start, end).DistanceTo(point) > 1e-3 * leaf), end];
        return [.. line.Zip(line.Skip(1), (a, b) => new Segment2(a, b))];
    }

    // A garage door is drawn raised, as a box too deep to be a frame, with one long side at the doorway.
    private bool TryAddOverhead(Segment2[] box, double leaf)
    {
        if (box.Length != 4 || box[0].Start != box[3].End || Array.Exists(box, side => side.Length < leaf))
            return false;

        double width = box.Max(side => side.Length);
        Segment2[] doorways = Array.FindAll(box, side => side.Length > (1 - Play) * width &&
            NearestWall(side.Start, leaf) is not null && NearestWall(side.End, leaf) is not null);

        // Where the wall is drawn on unbroken, opening one of its faces would lead only into its cavity.
        foreach (Segment2 doorway in doorways.Where(side => NearestWall(side.At(0.5), leaf) is null))
            AddDoor(ToWalls(doorway, leaf));
        return doorways.Length > 0;
    }

    // Whether no other line runs beside it, as the panes of a window do.
    private bool StandsAlone(int piece)
    {
        double reach = WallDepth * pieces[piece].Length;
        return !Near(pieceTree, pieces[piece].Box(), reach).Exists(other => other != piece && !isTaken[other] &&
            OpeningFitter.Beside(pieces[piece], pieces[other], reach)?.Length > Frame * pieces[piece].Length);
    }

    // The ends of a leaf that is drawn as a box lie against the jambs, which it must not open.
    private void AddDoor(Segment2[] line)
    {
        string id = $"door{++doors}";
        double longest = line.Length > 2 && line[0].Start == line[^1].End ? line.Max(piece => piece.Length) : 0;
        foreach (Segment2 piece in line.Where(piece => piece.Start != piece.End))
        {
            geometry.Walls.Add(new Wall(piece.Start, piece.End) { Kind = WallKind.Door, Id = id });
            if (piece.Length < longest / 2)
                geometry.Yielding.Add(geometry.Walls[^1]);
        }
    }
}
