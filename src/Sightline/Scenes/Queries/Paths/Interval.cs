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
    /// <summary>The paper's h, measured from the root: the shortest way to the target through the interval, ignoring walls.</summary>
    /// <param name="root">Where the root is.</param>
    /// <param name="a">Where the edge starts.</param>
    /// <param name="b">Where the edge ends.</param>
    /// <param name="target">The path's goal.</param>
    public readonly double Estimate(Point2 root, Point2 a, Point2 b, Point2 target)
    {
        // All is relative to the root, since an edge may end at the frame, where nearby points cannot be told apart.
        double x = target.X - root.X, y = target.Y - root.Y, height = Determinant.Value(target, a, target, b);
        if (height > 0)
        {
            // A target on the root's side is mirrored in the edge.
            double dx = b.X - a.X, dy = b.Y - a.Y, shift = 2 * height / ((dx * dx) + (dy * dy));
            (x, y) = (x + (shift * dy), y - (shift * dx));
        }

        double estimate = Turn(Right, root, x, y) < 0 ? Via(Right.Point, root, a, b, x, y)
            : Turn(Left, root, x, y) > 0 ? Via(Left.Point, root, a, b, x, y)
            : Norm(x, y);
        return estimate < double.PositiveInfinity ? estimate : 0;
    }

    private static double Turn(RootRay ray, Point2 root, double x, double y) =>
        ray.Sense * (((ray.Point.X - root.X) * y) - ((ray.Point.Y - root.Y) * x));

    private static double Via(Point2 ray, Point2 root, Point2 a, Point2 b, double x, double y)
    {
        double scale = ray == a || ray == b ? 1 : Determinant.Value(root, a, root, b) / Determinant.Value(root, ray, a, b);
        double endX = (ray.X - root.X) * scale, endY = (ray.Y - root.Y) * scale;
        return Norm(endX, endY) + Norm(x - endX, y - endY);
    }

    private static double Norm(double x, double y) => Math.Sqrt((x * x) + (y * y));
}
