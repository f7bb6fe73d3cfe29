using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>A strictly convex polygon, counter-clockwise, as a run of a <see cref="ConvexCutter"/>'s corners.</summary>
internal readonly record struct CutPolygon(int Start, int Count)
{
    public bool IsEmpty => Count == 0;
}

/// <summary>The crossing of the edge that leaves it and the edge before. Its coordinates are only a filter.</summary>
internal struct CutCorner
{
    /// <summary>From the cutter's origin.</summary>
    public double X, Y;

    /// <summary>Bounds the error of each, and that of multiplying them by a line's coefficients.</summary>
    public double Error;

    /// <summary>The point itself if <see cref="IsGiven"/>.</summary>
    public Point2 Point;

    public int Edge;

    public bool IsGiven;
}

/// <summary>
/// Cuts convex polygons by half-planes, exactly. A corner is always the crossing of two input lines, however many cuts made it,
/// so the tests' degree never grows. A line is known by a number, and flipping its last bit gives the other side.
/// </summary>
internal sealed class ConvexCutter
{
    private const double Rounding = Bounded.Roundoff, TwoTo600 = 4.149515568880993e180;

    // Lines that cross at less than this many radians have their crossing worked out exactly, to keep areas accurate.
    private const double LeastAngle = 1.0 / 8192;

    private readonly Buffer<HalfPlane> planes = new();
    private readonly Buffer<Coefficients> equations = new();
    private readonly Buffer<int> sides = new();

    public Point2 Origin { get; private set; }

    /// <summary>The corners of all polygons, as a stack: lowering its count frees the latest.</summary>
    public Buffer<CutCorner> Corners { get; } = new();

    public int LineCount => planes.Count;

    public Span<CutCorner> this[CutPolygon polygon] => Corners.Span.Slice(polygon.Start, polygon.Count);

    /// <summary>Forgets everything. The nearer the origin is to the work, the less often the filter fails.</summary>
    public void Reset(Point2 origin) => (Origin, planes.Count, equations.Count, Corners.Count) = (origin, 0, 0, 0);

    public HalfPlane Plane(int line) => (line & 1) == 0 ? planes[line >> 1] : planes[line >> 1].Flipped;

    /// <summary>A line as it was added, whichever side is meant.</summary>
    public ref readonly HalfPlane Given(int line) => ref planes[line >> 1];

    public int AddLine(in HalfPlane plane)
    {
        double ax = plane.A.X - Origin.X, ay = plane.A.Y - Origin.Y, bx = plane.B.X - Origin.X, by = plane.B.Y - Origin.Y;
        double dx = plane.B.X - plane.A.X, dy = plane.B.Y - plane.A.Y;

        // Scaling by a power of two changes no line, and saves one whose points all but coincide from underflow.
        double scale = Math.Abs(dx) + Math.Abs(dy) < 1e-140 ? TwoTo600 : 1;
        (dx, dy) = (scale * dx, scale * dy);
        planes.Add(plane);
        if (plane.IsRadical)
        {
            double radii = scale * (plane.RadiusA - plane.RadiusB) * (plane.RadiusA + plane.RadiusB);
            double terms = (Math.Abs(dx) * (Math.Abs(ax) + Math.Abs(bx))) + (Math.Abs(dy) * (Math.Abs(ay) + Math.Abs(by)));
            equations.Add(
                new Coefficients(-2 * dx, -2 * dy, (dx * (ax + bx)) + (dy * (ay + by)) + radii, terms + Math.Abs(radii)));
        }
        else
        {
            // The nearer end loses the least, and the other may be as far off as the mesh's frame.
            if (Math.Abs(bx) + Math.Abs(by) < Math.Abs(ax) + Math.Abs(ay))
                (ax, ay) = (bx, by);
            equations.Add(new Coefficients(-dy, dx, (ax * dy) - (ay * dx), Math.Abs(ax * dy) + Math.Abs(ay * dx)));
        }

        return 2 * (planes.Count - 1);
    }

    /// <summary>Forgets the lines from this one on.</summary>
    public void RemoveLinesFrom(int line) => planes.Count = equations.Count = line >> 1;

    /// <summary>The polygon whose edges are the last few lines added, in order.</summary>
    public CutPolygon CloseLines(int count)
    {
        int first = 2 * (planes.Count - count);
        Span<CutCorner> corners = Corners.Extend(count);
        for (int i = 0, before = first + (2 * (count - 1)); i < count; before = first + (2 * i++))
            Cross(before, first + (2 * i), out corners[i]);
        return new CutPolygon(Corners.Count - count, count);
    }

    public CutPolygon AddBox(in Box2 box, int wall = HalfPlane.NoWall)
    {
        for (int side = 0; side < 4; side++)
            AddLine(HalfPlane.OfBox(box, side, wall));
        return CloseLines(4);
    }

    /// <summary>
    /// 1 when all of a polygon is in a half-plane, −1 when none of its interior is, and 0 when the line cuts it.
    /// </summary>
    public int Side(CutPolygon polygon, int line) => Side(polygon, line, out _);

    /// <summary>Also guesses what share of a polygon that is cut lies inside.</summary>
    public int Side(CutPolygon polygon, int line, out double share)
    {
        Coefficients equation = Equation(line);
        double most = 0, least = 0;
        bool isUnsure = false;
        foreach (ref readonly CutCorner corner in this[polygon])
        {
            double value = equation.At(corner, out double doubt);
            if (value > doubt)
                most += value;
            else if (value < -doubt)
                least -= value;
            else
                isUnsure |= !(corner.IsGiven && IsEndOf(line, corner.Point));
        }

        if (most > 0 && least > 0)
        {
            share = most / (most + least);
            return 0;
        }

        share = most > 0 ? 1 : 0;
        return isUnsure ? Classify(polygon, line) : most > 0 ? 1 : -1;
    }

    /// <summary>The part of a polygon in a half-plane, which is empty if it has no area.</summary>
    public CutPolygon Clip(CutPolygon polygon, int line)
    {
        int side = polygon.IsEmpty ? -1 : Classify(polygon, line);
        return side == 0 ? Part(polygon, line, 1) : side > 0 ? polygon : default;
    }

    public CutPolygon Clip(CutPolygon polygon, in HalfPlane plane) => Clip(polygon, AddLine(plane));

    public CutPolygon Clip(CutPolygon polygon, in Box2 box, int wall)
    {
        for (int side = 0; side < 4; side++)
            polygon = Clip(polygon, HalfPlane.OfBox(box, side, wall));
        return polygon;
    }

    /// <summary>The parts of a polygon inside and outside a half-plane.</summary>
    public (CutPolygon Inside, CutPolygon Outside) Split(CutPolygon polygon, int line) => Classify(polygon, line) switch
    {
        0 => (Part(polygon, line, 1), Part(polygon, line ^ 1, -1)),
        1 => (polygon, default),
        _ => (default, polygon),
    };

    /// <summary>The line of the edge that ends at a corner.</summary>
    public HalfPlane PlaneBefore(CutPolygon polygon, int corner) =>
        Plane(this[polygon][(corner == 0 ? polygon.Count : corner) - 1].Edge);

    /// <summary>The nearest doubles to a corner.</summary>
    public Point2 Rounded(CutPolygon polygon, int index)
    {
        ref readonly CutCorner corner = ref this[polygon][index];
        return corner.IsGiven ? corner.Point : LineCrossings.Rounded(PlaneBefore(polygon, index), Plane(corner.Edge));
    }

    /// <summary>The area. It is positive unless it underflows.</summary>
    public double Area(CutPolygon polygon)
    {
        Span<CutCorner> corners = this[polygon];
        double twice = 0, doubt = 0, x = corners[1].X - corners[0].X, y = corners[1].Y - corners[0].Y;
        for (int i = 2; i < corners.Length; i++)
        {
            double nextX = corners[i].X - corners[0].X, nextY = corners[i].Y - corners[0].Y;
            twice += (x * nextY) - (y * nextX);
            doubt += (Math.Abs(x) + Math.Abs(y) + Math.Abs(nextX) + Math.Abs(nextY)) *
                (corners[0].Error + corners[i - 1].Error + corners[i].Error);
            (x, y) = (nextX, nextY);
        }

        return (twice > 64 * doubt ? twice : TwiceAreaExactly(polygon)) / 2;
    }

    /// <summary>A box that has all of a polygon strictly inside it.</summary>
    public Box2 BoxRound(CutPolygon polygon)
    {
        double minX = double.MaxValue, minY = minX, maxX = -minX, maxY = maxX;
        double slack = (8 * Rounding * (Math.Abs(Origin.X) + Math.Abs(Origin.Y))) + Bounded.Underflow;
        foreach (ref readonly CutCorner corner in this[polygon])
        {
            double margin = (2 * corner.Error) + slack;
            (minX, maxX) = (Math.Min(minX, corner.X - margin), Math.Max(maxX, corner.X + margin));
            (minY, maxY) = (Math.Min(minY, corner.Y - margin), Math.Max(maxY, corner.Y + margin));
        }

        return new Box2(new Point2(Origin.X + minX, Origin.Y + minY), new Point2(Origin.X + maxX, Origin.Y + maxY));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Coefficients Equation(int line) => equations[line >> 1].Times(1 - (2 * (line & 1)));

    // Notes each corner's side, and returns the polygon's.
    private int Classify(CutPolygon polygon, int line)
    {
        Coefficients equation = Equation(line);
        Span<CutCorner> corners = this[polygon];
        int[] signs = sides.Reserve(corners.Length);
        bool hasInside = false, hasOutside = false;
        for (int i = 0; i < corners.Length; i++)
        {
            double value = equation.At(corners[i], out double doubt);
            int sign = signs[i] = value > doubt ? 1 : value < -doubt ? -1 : CornerSide(polygon, i, line);
            hasInside |= sign > 0;
            hasOutside |= sign < 0;
        }

        return !hasOutside ? 1 : hasInside ? 0 : -1;
    }

    // The commonest tie: a sight line through the corner that casts it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEndOf(int line, Point2 point)
    {
        ref readonly HalfPlane plane = ref planes[line >> 1];
        return (point == plane.A || point == plane.B) && !plane.IsRadical;
    }

    private int CornerSide(CutPolygon polygon, int index, int line)
    {
        ref readonly CutCorner corner = ref this[polygon][index];
        ref readonly HalfPlane plane = ref planes[line >> 1];
        int side = !corner.IsGiven ? LineCrossings.Side(PlaneBefore(polygon, index), Plane(corner.Edge), plane)
            : IsEndOf(line, corner.Point) ? 0
            : plane.Side(corner.Point);
        return (line & 1) == 0 ? side : -side;
    }

    // The part on one side of a line that Classify has just found to cut the polygon.
    private CutPolygon Part(CutPolygon polygon, int line, int kept)
    {
        CutCorner[] all = Corners.Reserve(Corners.Count + polygon.Count + 1);
        int start = Corners.Count, end = start;
        for (int i = 0; i < polygon.Count; i++)
        {
            ref readonly CutCorner corner = ref all[polygon.Start + i];
            int here = kept * sides[i], next = kept * sides[i + 1 == polygon.Count ? 0 : i + 1];
            if (here >= 0)
                all[end++] = corner;
            if (here == 0 && next < 0)
                all[end - 1].Edge = line;
            else if (here * next < 0)
                Cross(here > 0 ? corner.Edge : line, here > 0 ? line : corner.Edge, out all[end++]);
        }

        Corners.Count = end;
        return new CutPolygon(start, end - start);
    }

    private void Cross(int before, int after, out CutCorner corner)
    {
        ref readonly HalfPlane first = ref planes[before >> 1];
        ref readonly HalfPlane second = ref planes[after >> 1];
        (corner.Edge, corner.Error) = (after, 0);
        corner.IsGiven = LineCrossings.TryGiven(first, second, out corner.Point);
        double share = 8 * Rounding;
        if (corner.IsGiven)
        {
            (corner.X, corner.Y) = (corner.Point.X - Origin.X, corner.Point.Y - Origin.Y);
        }
        else
        {
            ref readonly Coefficients one = ref equations[before >> 1];
            ref readonly Coefficients two = ref equations[after >> 1];
            double w = (one.A * two.B) - (two.A * one.B), norms = one.Norm * two.Norm;
            if (Math.Abs(w) > LeastAngle * norms && norms > 1e-150)
            {
                double inverse = 1 / w, size = Math.Abs(inverse);
                corner.X = ((one.B * two.C) - (two.B * one.C)) * inverse;
                corner.Y = ((two.A * one.C) - (one.A * two.C)) * inverse;
                corner.Error = ((one.Norm * two.Error) + (two.Norm * one.Error) + Bounded.Underflow) * size;
                share += 5 * Rounding * norms * size;
            }
            else
            {
                (corner.X, corner.Y) = LineCrossings.Offset(first, second, Origin);
                share *= 4;
            }
        }

        corner.Error += (share * (Math.Abs(corner.X) + Math.Abs(corner.Y))) + Bounded.Underflow;
    }

    private double TwiceAreaExactly(CutPolygon polygon)
    {
        double twice = 0;
        using (Exact.Open())
        {
            (Exact X, Exact Y, Exact W) a = At(0), b = At(1);
            for (int i = 2; i < polygon.Count; i++)
            {
                (Exact X, Exact Y, Exact W) c = At(i);
                Exact volume = (a.X * ((b.Y * c.W) - (c.Y * b.W))) - (a.Y * ((b.X * c.W) - (c.X * b.W))) +
                    (a.W * ((b.X * c.Y) - (c.X * b.Y)));
                twice += Exact.Ratio(volume, a.W * b.W * c.W);
                b = c;
            }
        }

        return twice;

        (Exact, Exact, Exact) At(int corner) =>
            LineCrossings.Meet<Exact>(PlaneBefore(polygon, corner), Plane(this[polygon][corner].Edge), Origin);
    }

    /// <summary>A <see cref="LineEquation{T}"/> in plain doubles. A and B are rounded once.</summary>
    internal readonly struct Coefficients
    {
        public readonly double A, B, C, Norm;

        /// <summary>Bounds the error of C, and that of adding it to or multiplying it by something.</summary>
        public readonly double Error;

        /// <summary>
        /// The terms are the magnitudes that were summed for C. Each carries at most 6 roundings, and its use adds 4.
        /// </summary>
        public Coefficients(double a, double b, double c, double terms)
            : this(a, b, c, Math.Abs(a) + Math.Abs(b), (11 * Rounding * terms) + Bounded.Underflow)
        {
        }

        private Coefficients(double a, double b, double c, double norm, double error) =>
            (A, B, C, Norm, Error) = (a, b, c, norm, error);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Coefficients Times(double sign) => new(sign * A, sign * B, sign * C, Norm, Error);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(in CutCorner corner, out double doubt)
        {
            doubt = (Norm * corner.Error) + Error;
            return (A * corner.X) + (B * corner.Y) + C;
        }
    }
}
