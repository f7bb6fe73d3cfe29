namespace Sightline.Scenes;

/// <summary>The triangles or edges that one flood has met. Starting the next flood takes constant time.</summary>
internal sealed class Marks
{
    private int[] floods = [];
    private int flood;

    public void Begin(int triangleCount)
    {
        if (triangleCount > floods.Length || flood == int.MaxValue)
            (floods, flood) = (new int[triangleCount + (triangleCount / 4)], 0);
        flood++;
    }

    public bool Has(int triangle) => floods[triangle] == flood;

    public void Add(int triangle) => floods[triangle] = flood;
}
