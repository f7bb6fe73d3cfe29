using System.Runtime.Intrinsics;
using Sightline.Scenes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Sightline.Bench.Suites;

/// <summary>The least that a view could cost: its steps, each reduced to the tests that decide it.</summary>
internal static class BareStep
{
    /// <summary>How many steps of a view are exact ones. Without vectors, that is all of them.</summary>
    public static int CountExact(Scene scene, Point2 viewpoint, bool useVectors)
    {
        VisibleRegion region = new();
        Expansion.TryView(scene.Mesh, viewpoint, default, null, region.Data, useVectors ? Stepping.Vectors : Stepping.Exact);
        return Expansion.ExactSteps;
    }

    /// <summary>Tests a cell in the nearest cache against two rays. Nothing is stored, and no step waits for another.</summary>
    public static double Seconds()
    {
        Random random = new(1);
        float[] x = [.. Enumerable.Range(0, 1032).Select(_ => random.NextSingle())], y = [.. x.Reverse()];
        ulong sink = 0;
        return Timing.Best(() => sink += Run(x, y), 1.5) / (x.Length - 8);
    }

    private static ulong Run(float[] xs, float[] ys)
    {
        Floats eye = Vector256.Create(0.5f);
        ulong masks = 0;
        for (int i = 0; i < xs.Length - 8; i++)
        {
            Floats x = Vector256.LoadUnsafe(ref xs[i]) - eye, y = Vector256.LoadUnsafe(ref ys[i]) - eye;
            Floats rightX = Vector256.Create(xs[i]), rightY = Vector256.Create(ys[i]);
            Floats leftX = Vector256.Create(xs[i + 1]), leftY = Vector256.Create(ys[i + 1]);
            Floats right = Lanes.Cross(rightX, rightY, x, y, eye), left = Lanes.Cross(x, y, leftX, leftY, eye);
            Floats tolerance = Lanes.Larger(x, y) + Lanes.Larger(rightX, rightY) + Lanes.Larger(leftX, leftY);
            Floats isSure = Vector256.GreaterThan(Lanes.Smaller(right, left), tolerance);
            masks += Lanes.Mask(isSure) ^ Lanes.Mask(right) ^ Lanes.Mask(left);
        }

        return masks;
    }
}
