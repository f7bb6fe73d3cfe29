using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// Finds from where all of a leg uv is seen: from each point q that sees both ends, unless a wall stands inside the
/// triangle uvq.
/// <code>
///        \  q  /
///         \   /        The triangle holds a corner p just when q is in the cone behind p. Of the corners in it, u sees
///           p          the lowest, so only those that u sees and from which no wall leads down need a cone.
///         /   \
///        u-----v
/// </code>
/// </summary>
internal sealed class CompleteView(SceneMesh scene, AlongOptions options, Func<RegionBuilder> createRegion)
{
    private readonly Triangulation mesh = scene.Triangles;

    public Region2 Of(Leg leg)
    {
        LegBeams fromStart = Shine(leg.Start, leg.From, SightWay.ToSource), fromEnd = Shine(leg.End, leg.To, SightWay.ToSource);
        int[] triangles = [.. fromStart.Entered!.Where(fromEnd.Entered!.Contains)];

        // A one-way wall may hide the lowest corner from u and yet hide nothing from q.
        LegBeams throughOneWays = Shine(leg.Start, leg.From, SightWay.Either);
        HashSet<int> corners = [.. throughOneWays.Entered!.SelectMany(Edges).Select(edge => mesh.Edges[edge].Origin)];
        RegionBuilder hidden = createRegion();
        foreach (Leg side in (Leg[])[leg, leg.Reversed(mesh)])
        {
            IEnumerable<HalfPlane[]> shadows = scene.IsFree(side.FirstOnLeft)
                ? corners.SelectMany(corner => Cones(side, corner))
                : [[new HalfPlane(side.Start, side.End)]];
            foreach (HalfPlane[] shadow in shadows)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                foreach (int triangle in triangles.Where(triangle => Array.TrueForAll(shadow, half => Meets(half, triangle))))
                    hidden.Add(triangle, shadow);
            }
        }

        return fromStart.Finish().Intersect(fromEnd.Finish()).Except(hidden.Build());
    }

    private static IEnumerable<int> Edges(int triangle) => Enumerable.Range(3 * triangle, 3);

    private bool Meets(HalfPlane half, int triangle) =>
        Edges(triangle).Any(edge => Predicates.Orient(half.A, half.B, mesh.Start(edge)) > 0);

    private LegBeams Shine(Point2 point, Place place, SightWay way)
    {
        LegBeams beams = new(scene, options, way, createRegion()) { Entered = [] };
        beams.ShineFrom(point, place);
        return beams;
    }

    // Where the walls at a corner on the left of uv hide some of it.
    private List<HalfPlane[]> Cones(Leg leg, int corner)
    {
        (Point2 u, Point2 v, Point2 p) = (leg.Start, leg.End, mesh.Points[corner]);
        if (corner < Triangulation.FrameVertices || Predicates.Orient(u, v, p) <= 0)
            return [];

        HalfPlane[] cone = [new(u, p), new(p, v)];
        List<HalfPlane[]> oneWay = [];
        bool hidesBothWays = false;
        int spoke = mesh.Outgoing[corner];
        do
        {
            Point2 end = mesh.End(spoke);
            bool fromLeft = Hides(spoke), fromRight = Hides(mesh.Edges[spoke].Twin);
            bool meetsLeg = end == u || end == v || IsOn(leg.From, spoke) || IsOn(leg.To, spoke);
            if (fromLeft && fromRight && !meetsLeg && Predicates.Cross(u, v, p, end) < 0)
                return [];
            hidesBothWays |= fromLeft && fromRight;
            if (fromLeft != fromRight)
                oneWay.Add([.. cone, fromLeft ? new HalfPlane(p, end) : new HalfPlane(end, p)]);
        }
        while ((spoke = mesh.TurnLeft(spoke)) != mesh.Outgoing[corner]);
        return hidesBothWays ? [cone] : oneWay;
    }

    private bool IsOn(Place place, int edge) =>
        place.Kind == PlaceKind.OnEdge && (place.Edge == edge || place.Edge == mesh.Edges[edge].Twin);

    private bool Hides(int edge) => scene.IsFree(edge) != scene.IsFree(mesh.Edges[edge].Twin) ||
        (scene.IsFree(edge) && scene.SightBlocker(edge, options.Doors) != SceneMesh.NoWall);
}
