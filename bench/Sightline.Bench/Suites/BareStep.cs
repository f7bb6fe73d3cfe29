using System.Runtime.Intrinsics;
using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline.Bench.Suites;

/// <summary>The least that a view could cost: its steps, each reduced to the tests that decide it.</summary>
internal static class BareStep
{
    /// <summary>How many cells a view's beams enter.</summary>
    public static int Count(Scene scene, Point2 viewpoint)
    {
        // The exact step ends each run of children with a mark, as do the first beams.
        VisibleRegion region = new();
        scene.Mesh.TryLocate(viewpoint, out Place place);
        Expansion.View(scene.Mesh, viewpoint, place, default, null, region.Data, useVectors: false);
        BeamTree tree = region.Data.Scratch<BeamTree>();
        return tree.Beams.Take(tree.Count).Count(beam => beam.Exit == Exit.End) - 1;
    }

    /// <summary>Tests a cell in the nearest cache against two rays. Nothing is stored, and no step waits for another.</summary>
    public static double Seconds()
    {
        Random random = new(1);
        double[] x = [.. Enumerable.Range(0, 1032).Select(_ => random.NextDouble())], y = [.. x.Reverse()];
        ulong sink = 0;
        return Timing.Best(() => sink += Run(x, y), 1.5) / (x.Length - 8);
    }

    private static ulong Run(double[] xs, double[] ys)
    {
        Vector512<double> origin = Vector512.Create(0.5), tolerance = Vector512.Create(1e-15);
        ulong masks = 0;
        for (nuint i = 0; i < (nuint)xs.Length - 8; i++)
        {
            Vector512<double> x = Vector512.LoadUnsafe(ref xs[0], i) - origin, y = Vector512.LoadUnsafe(ref ys[0], i) - origin;
            Vector512<double> right = (xs[i] * y) - (ys[i] * x), left = (ys[i + 1] * x) - (xs[i + 1] * y);
            masks += Vector512.GreaterThan(right, tolerance).ExtractMostSignificantBits()
                & Vector512.GreaterThan(left, tolerance).ExtractMostSignificantBits();
            masks ^= Vector512.GreaterThan(Vector512.Abs(right), tolerance).ExtractMostSignificantBits()
                & Vector512.GreaterThan(Vector512.Abs(left), tolerance).ExtractMostSignificantBits();
        }

        return masks;
    }
}
