using Sightline.Geometry;
using Star = (Sightline.Polygons.SpokeSweep.Slice Left, Sightline.Polygons.SpokeSweep.Slice Right);

namespace Sightline.Polygons;

/// <summary>
/// Star-shaped holes, after Arkin and Mitchell (1987), section 4. The sight line through each hole's centre splits it
/// into a left and a right star; each kind is swept by itself, and the two profiles are merged. Only centres are sorted.
/// </summary>
internal sealed class StarEnvelope(Compass compass, RingSet rings)
{
    private readonly StarCentre centres = new();
    private readonly SpokeSweep leftStars = new(compass, 1);
    private readonly SpokeSweep rightStars = new(compass, -1);
    private readonly Buffer<Star> stars = new();

    public void Clear()
    {
        stars.Clear();
        leftStars.Clear();
        rightStars.Clear();
    }

    /// <summary>Takes a hole if it has a centre and the viewpoint is strictly outside it.</summary>
    public bool TryAdd(int ring, in RingWalk walk, out bool hasCentre, out (Bearing From, Bearing To) span)
    {
        span = default;
        hasCentre = centres.TryFind(rings[ring], compass.Vertices, walk, out Point2 point);
        if (!hasCentre || !TryFindEntry(walk, point, out Front entry))
            return false;

        Bearing centre = compass.Add(point);
        stars.Add((leftStars.AddHalfStar(walk, centre, entry), rightStars.AddHalfStar(walk, centre, entry)));
        span = (rightStars.Tangent(stars.Last.Right), leftStars.Tangent(stars.Last.Left));
        return true;
    }

    /// <summary>Adds the left stars' and the right stars' profiles to a merge.</summary>
    public void FinishInto(ProfileMerge merge)
    {
        HeapSort.Sort(stars.Span, new ByCentre(compass));
        merge.Add(leftStars.Sweep(stars.Span));
        merge.Add(rightStars.Sweep(stars.Span));
    }

    // The edge by which the sight line to the centre enters the hole. Its end A may be on that line.
    private bool TryFindEntry(in RingWalk walk, Point2 centre, out Front entry)
    {
        Point2[] vertices = compass.Vertices;
        Point2 viewpoint = compass.Viewpoint;
        bool wasLeft = Predicates.Orient(viewpoint, centre, vertices[walk.Last]) > 0;
        for (int vertex = walk.First, left = walk.Count; left > 0; vertex = walk.Next(vertex), left--)
        {
            bool isLeft = Predicates.Orient(viewpoint, centre, vertices[vertex]) > 0;
            if (isLeft && !wasLeft)
            {
                entry = new Front(walk.Previous(vertex), vertex);
                return Predicates.Orient(viewpoint, vertices[entry.A], vertices[entry.B]) > 0;
            }

            wasLeft = isLeft;
        }

        entry = default;
        return false;
    }

    private readonly struct ByCentre(Compass compass) : IComparer<Star>
    {
        public int Compare(Star x, Star y) => compass.Compare(x.Left.Centre, y.Left.Centre);
    }
}
