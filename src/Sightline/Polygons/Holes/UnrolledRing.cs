using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>How the boundary goes on from a corner, as the viewpoint sees it.</summary>
internal enum Course
{
    /// <summary>Clockwise, with its back to the viewpoint.</summary>
    Back = -1,

    /// <summary>Along a sight line, or nowhere.</summary>
    Radial,

    /// <summary>Counter-clockwise, facing the viewpoint.</summary>
    Forward,

    /// <summary>Through the viewpoint. This counts as going forward across the solid wedge, at no distance.</summary>
    Through,
}

/// <summary>A ring drawn with angle across and distance upwards, its angles running on past a full turn.</summary>
internal sealed class UnrolledRing(Compass compass, FreeWedges wedges)
{
    private readonly Buffer<Corner> corners = new();

    /// <summary>The vertices that are not at the viewpoint, and then the first of them again.</summary>
    public ReadOnlySpan<Corner> Corners => corners.Span;

    /// <summary>How many times the ring passes through the viewpoint.</summary>
    public int Passes { get; private set; }

    /// <summary>Whether a pass leaves the way it came, so that its solid wedge may be nothing or everything.</summary>
    public bool TurnsBackAtViewpoint { get; private set; }

    /// <summary>How many times the ring goes round the viewpoint.</summary>
    public int Laps => corners.Last.Bearing.Lap;

    /// <summary>Unrolls a ring, and tells the free wedges what it adds to them.</summary>
    public void Load(in RingWalk ring)
    {
        Point2[] vertices = compass.Vertices;
        Point2 viewpoint = compass.Viewpoint;
        Span<Corner> all = corners.Reserve(ring.Count + 1);
        (Passes, TurnsBackAtViewpoint) = (0, false);
        int vertex = ring.First, count = 0;
        while (vertices[vertex] == viewpoint && vertex != ring.Last)
            vertex = ring.Next(vertex);

        // Only a ring that is all one point still starts at the viewpoint, and it gets no edges.
        Bearing from = vertices[vertex] == viewpoint ? compass.Axis(0) : compass.Of(vertex);
        bool touched = false;
        for (int left = ring.Count; left > 0; left--)
        {
            vertex = ring.Next(vertex);
            if (vertices[vertex] == viewpoint)
            {
                touched = true;
                continue;
            }

            // The short way round is plain from the keys, unless it is all but nothing or half a turn.
            int turn = unchecked((int)(compass.KeyOf(vertices[vertex]) - from.Key));
            Bearing to = new(from.Key + turn, vertex);
            Course course = (Course)((turn >> 31) | 1);
            if (touched || (unchecked(turn + 1) & int.MaxValue) <= 2)
                (course, to) = FollowExactly(from, vertex, touched);

            all[count++] = new Corner(from.Key, from.Point, course);
            (from, touched) = (to, false);
        }

        all[count] = new Corner(from.Key, from.Point, Course.Radial);
        corners.Count = count + 1;
        wedges.Winding += Laps;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (Course Course, Bearing To) FollowExactly(Bearing from, int vertex, bool touched)
    {
        Point2 a = compass.Vertices[from.Point], b = compass.Vertices[vertex];
        int turn = Predicates.Orient(compass.Viewpoint, a, b);
        bool sameWay = turn == 0 && Predicates.SameWay(compass.Viewpoint, a, b);
        Bearing to = compass.Onwards(from, vertex, turn < 0 && !touched ? -1 : 1);
        if (!touched && (turn != 0 || sameWay))
            return ((Course)turn, to);

        // A lap made at the viewpoint itself encloses nothing.
        wedges.AddPass(from.Point, vertex);
        wedges.Winding -= to.Lap - from.Lap;
        Passes++;
        TurnsBackAtViewpoint |= sameWay;
        return (Course.Through, to);
    }

    public readonly record struct Corner(long Key, int Vertex, Course Course)
    {
        public Bearing Bearing => new(Key, Vertex);
    }
}
