using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>A ray from a root, held as an input point so that tests against it are exact.</summary>
/// <param name="Point">A point on the ray's line.</param>
/// <param name="Sense">1 when the ray runs through the point, and −1 when it runs directly away from it.</param>
internal readonly record struct RootRay(Point2 Point, int Sense = 1)
{
    /// <summary>1 when a point is left of the ray's line, −1 when right, 0 when on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SideOf(Point2 root, Point2 point) => Sense * Predicates.Orient(root, Point, point);
}

/// <summary>
/// Polyanya's search node: the part of a half-edge between two rays, all of it in a straight line from a root on the
/// edge's left. The rays are more than 0° apart. A node whose edge is the complement of a spoke stands for all that its
/// root hides, from that spoke's triangle on.
/// </summary>
internal record struct Interval(int Root, int Edge, RootRay Right, RootRay Left)
{
    // Squaring a shorter length underflows.
    private const double ShortestEdge = 1e-140;

    /// <summary>
    /// The paper's h, measured from the root: the shortest way to the target through the interval, ignoring walls.
    /// </summary>
    /// <param name="root">Where the root is.</param>
    /// <param name="a">Where the edge starts.</param>
    /// <param name="b">Where the edge ends.</param>
    /// <param name="target">The path's goal.</param>
    public readonly double Estimate(Point2 root, Point2 a, Point2 b, Point2 target)
    {
        // All is relative to the root, since an edge may end at the frame, where nearby points cannot be told apart.
        double x = target.X - root.X, y = target.Y - root.Y, length = a.DistanceTo(b);
        if (length < ShortestEdge)
            return Norm(x, y);

        // Measured along the edge and across it, with the target mirrored to the far side if need be.
        double perLength = 1 / length, rootArea = Determinant.Value(root, a, root, b);
        Point2 unit = new((b.X - a.X) * perLength, (b.Y - a.Y) * perLength);
        double near = Math.Abs(rootArea) * perLength, far = Math.Abs(Determinant.Value(target, a, target, b)) * perLength;
        double along = (x * unit.X) + (y * unit.Y), straight = along * (near / (near + far)), crossing = straight;

        // The rounded turns only say which end to try. Where all is nearly in line they may be wrong, and clamping is not.
        double towardsX = (along * unit.X) + ((near + far) * unit.Y), towardsY = (along * unit.Y) - ((near + far) * unit.X);
        if (Turn(Right, root, towardsX, towardsY) < 0 && EndOf(Right.Point) is var start && start > crossing)
            crossing = start;
        else if (Turn(Left, root, towardsX, towardsY) > 0 && EndOf(Left.Point) is var end && end < crossing)
            crossing = end;

        double estimate = crossing == straight ? Norm(along, near + far) : Norm(crossing, near) + Norm(along - crossing, far);
        return estimate < double.PositiveInfinity ? estimate : Norm(x, y);

        double EndOf(Point2 ray) => (((ray.X - root.X) * unit.X) + ((ray.Y - root.Y) * unit.Y)) *
            (ray == a || ray == b ? 1 : rootArea / Determinant.Value(root, ray, a, b));
    }

    private static double Turn(RootRay ray, Point2 root, double x, double y) =>
        ray.Sense * (((ray.Point.X - root.X) * y) - ((ray.Point.Y - root.Y) * x));

    private static double Norm(double x, double y) => Math.Sqrt((x * x) + (y * y));
}
