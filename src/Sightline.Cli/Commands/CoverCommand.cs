using Sightline.Cli.Commands.Cover;

namespace Sightline.Cli.Commands;

/// <summary><c>sightline cover</c>: what many viewers see together.</summary>
internal sealed class CoverCommand() : ToolCommand(
    "cover",
    "What cameras or guards see together: the share of the floor, the blind spots, and who adds nothing.",
    [Flag.Points, RouteInput.Along, Flag.Range, Flag.Heading, Flag.FieldOfView, ViewerList.Density, Depth, By],
    "sightline cover samples/maps/gallery.geojson --points samples/maps/gallery-points.csv",
    "sightline cover samples/maps/office.dxf --layer walls --inside 14,8 --points samples/maps/office-cameras.csv -o cover.svg",
    "sightline cover samples/maps/gallery.geojson --points samples/maps/gallery-points.csv --range 10 --by viewer --format csv"),
    IBackdropMode
{
    // Each count is a row, a colour and a layer.
    private const int MostDepth = 1000;

    private static readonly Flag Depth =
        new("--depth", "K", "Tell apart places seen by 0, 1, ... and K or more viewers. The default is 2.");
    private static readonly Flag By =
        new("--by", "viewer|object", "One row for each viewer, or for each building or wall, and not each count.");

    public override void Run(Job job)
    {
        Call call = job.Call;
        if (!call.Has(Flag.Points) && job.Results.Overlay is null)
            call.OneOf(Flag.Points, RouteInput.Along);
        RouteInput? routes = call.Has(RouteInput.Along) ? new(job) : null;
        int depth = call.Integer(Depth) ?? 2;
        if (depth is < 1 or > MostDepth)
            throw call.Wrong(Depth, $"from 1 to {MostDepth}");

        string? by = call.Choice(By);
        ViewerList.CheckFlags(call);
        CheckFloor(job.Site);
        ViewerList viewers = new(job, Flag.Points, routes);
        WarnIfOpen(job, viewers.Layout);
        NoteShutDoors(job, viewers.Layout);

        // A file that cannot be written should be found out before the work, not after.
        _ = job.Destination.Stream;
        CoverReport report = new(job, viewers, job.Time(() => viewers.Cover(depth)));
        if (by == "viewer")
            report.WriteViewers();
        else if (by == "object")
            report.WriteObjects();
        else
            report.WriteCounts();
    }

    public Call CallFor(PageRequest request) =>
        new Call(null).WithAny(Flag.Points, request.HasCameras || request.HasPointer ? [CameraFile.Name] : []);

    public void Follow(PageRequest request, PageOverlay overlay) =>
        ((CoverPage)request.Backdrop!().Kept!).ShowWith(request, overlay);

    public static void WarnIfOpen(Job job, MapSite layout)
    {
        if (!layout.Floor.IsEnclosed && layout is { Inside: { } start, Bounds: null, Map.Frame: null })
        {
            string cure = job.Site.Map.SuggestedSnap is { } snap ? $"--snap {Readable.Number(snap)}, " : "";
            job.Terminal.Warn(
                $"No walls close round {job.Site.Place(start)}, so the floor takes in the outdoors as far as the map's box. " +
                $"Close the gap with {cure}another --layer or --doors closed, or give --bounds.");
        }
    }

    // Doors start shut, so a share of "the floor" may be that of one room, to someone who meant the building.
    public static void NoteShutDoors(Job job, MapSite layout)
    {
        if (layout.Inside is null || job.Results.Overlay is not null || DoorFlags.All.Any(job.Call.Has))
            return;

        string[] ids = [.. layout.Scene.Walls.Where(wall => wall is { Kind: WallKind.Door, IsOpen: false } && EndsFloor(wall))
            .Select(door => door.Id ?? job.Site.Place(door.Middle())).Distinct()];
        if (ids.Length > 0)
        {
            job.Terminal.Tell(
                $"note: The floor ends at {Readable.Count(ids.Length, "shut door")}: {Readable.List(ids)}. " +
                "To count what lies beyond, add --doors open or --open ID.");
        }

        bool EndsFloor(Wall door)
        {
            (double x, double y) = door.Middle();
            (double acrossX, double acrossY) = ((door.Start.Y - door.End.Y) / 1000, (door.End.X - door.Start.X) / 1000);
            Point2 left = new(x + acrossX, y + acrossY), right = new(x - acrossX, y - acrossY);
            return layout.Scene.IsFree(left) && layout.Scene.IsFree(right) &&
                layout.Floor.Contains(left) != layout.Floor.Contains(right);
        }
    }

    public static void CheckFloor(Site site)
    {
        if (site is { Map: { Floors.Count: 0, Frame: null }, Layout: { Inside: null, Bounds: null } })
        {
            throw new UsageException(
                $"{site.FileName} has no floor, so there is no end to what could be covered. Add --inside X,Y, a point in the " +
                $"building, or --bounds X,Y:X,Y, a box of open ground. The map spans {site.Place(site.Map.Bounds.Min)}:" +
                $"{site.Place(site.Map.Bounds.Max)}.");
        }
    }
}
