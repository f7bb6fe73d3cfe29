using System.Globalization;
using System.Text;
using System.Text.Json;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// Universal VTT, as Dungeondraft and DungeonFog export it: walls, the outlines of objects, portals and lights.
/// </summary>
internal sealed class UvttReader(SourceFile file, MapDraft draft)
{
    // Walls may overshoot the image's edge by this many squares, as drawn ones do, without the map being a crop of a larger one.
    private const double Overshoot = 0.25;

    private int doors, openDoors, darkLights;
    private Point2 origin, size;

    public static void Read(SourceFile file, MapDraft draft) => new UvttReader(file, draft).Read();

    private static bool Is(ReadOnlySpan<byte> name, ReadOnlySpan<byte> wanted) => Ascii.EqualsIgnoreCase(name, wanted);

    private static Point2 ReadPoint(ref JsonCursor json)
    {
        json.ExpectObject("a point");
        double? x = null, y = null;
        while (json.NextMember(out ReadOnlySpan<byte> name))
        {
            if (Is(name, "x"u8))
                x = json.Coordinate();
            else if (Is(name, "y"u8))
                y = json.Coordinate();
            else
                json.Skip();
        }

        return x is null || y is null ? throw json.Error("A point needs both \"x\" and \"y\".") : new Point2(x.Value, y.Value);
    }

    private static Point2[] ReadPoints(ref JsonCursor json)
    {
        json.ExpectArray("a list of points");
        List<Point2> points = [];
        while (json.NextItem())
            points.Add(ReadPoint(ref json));
        return [.. points];
    }

    private void Read()
    {
        draft.IsYDown = true;
        draft.Units = "grid squares";
        DraftLayer walls = draft.Layers["walls"], objects = draft.Layers["objects"], portals = draft.Layers["doors"];
        var json = new JsonCursor(file);
        json.NextRoot();
        json.ExpectObject("a Universal VTT map");
        while (json.NextMember(out ReadOnlySpan<byte> name))
        {
            if (json.Token == JsonTokenType.Null)
                continue;
            if (Is(name, "line_of_sight"u8))
                ReadLines(ref json, walls);
            else if (Is(name, "objects_line_of_sight"u8))
                ReadLines(ref json, objects);
            else if (Is(name, "portals"u8))
                ReadPortals(ref json, portals);
            else if (Is(name, "lights"u8))
                ReadLights(ref json);
            else if (Is(name, "resolution"u8))
                ReadResolution(ref json);
            else
                json.Skip();
        }

        if (json.NextRoot())
            throw json.Error("The JSON is damaged: there is more after the end of the map.");
        if (draft.IsForPoints)
            ListLightsAsPoints();
        if (draft.Lights.Count > 0)
            draft.Notes.Add($"Lights: {draft.Lights.Count}. As a file of points, this one gives their places and ranges.");
        if (darkLights > 0)
            draft.Warnings.Add($"Lights that have no position, or no range above 0, are left out: {darkLights}.");
        if (portals.IsRead)
        {
            draft.Notes.Add(
                $"Portals are doors, with the ids door1 to door{doors} in the file's order. Saved open: {openDoors}.");
        }

        if (size is { X: > 0, Y: > 0 })
            SetFrame(new Box2(origin, new Point2(origin.X + size.X, origin.Y + size.Y)));
    }

    private void SetFrame(Box2 frame)
    {
        var loose = new Box2(
            new Point2(frame.Min.X - Overshoot, frame.Min.Y - Overshoot),
            new Point2(frame.Max.X + Overshoot, frame.Max.Y + Overshoot));
        if (frame is not { Width: > 0, Height: > 0, Max.IsLegal: true })
            return;
        if (!draft.Shapes.TrueForAll(shape => loose.Covers(Box2.Around(shape.Runs[0]))))
        {
            draft.Notes.Add($"Walls reach beyond the image, {frame}, as in a cropped export, so its edge bounds nothing.");
            return;
        }

        draft.Frame = frame;
        if (draft.Shapes.Count > 0)
            return;
        draft.Notes.Add("The map has no walls, so its rectangle is one open floor.");
        Point2[] corners = [frame.Min, new(frame.Max.X, frame.Min.Y), frame.Max, new(frame.Min.X, frame.Max.Y)];
        draft.Add(ShapeKind.Polygon, corners, new Feature { Role = PolygonReading.Floor });
    }

    private void ReadResolution(ref JsonCursor json)
    {
        json.ExpectObject("the resolution");
        while (json.NextMember(out ReadOnlySpan<byte> name))
        {
            if (Is(name, "map_size"u8) && json.Token == JsonTokenType.StartObject)
                size = ReadPoint(ref json);
            else if (!Is(name, "map_origin"u8))
                json.Skip();
            else if ((origin = ReadPoint(ref json)) != default)
                draft.Notes.Add($"The image's corner is at {origin}. Coordinates stay as written.");
        }
    }

    private void ReadLines(ref JsonCursor json, DraftLayer layer)
    {
        json.ExpectArray("a list of lines");
        while (json.NextItem())
        {
            Point2[] points = ReadPoints(ref json);
            if (draft.Layers.Admit(layer))
                draft.Add(points.Length > 3 && points[0] == points[^1] ? ShapeKind.Outline : ShapeKind.Line, points, null, layer);
        }
    }

    private void ReadPortals(ref JsonCursor json, DraftLayer layer)
    {
        json.ExpectArray("a list of portals");
        while (json.NextItem())
        {
            json.ExpectObject("a portal");
            var door = new Feature { Kind = WallKind.Door, Id = $"door{++doors}" };
            Point2[] ends = [];
            while (json.NextMember(out ReadOnlySpan<byte> name))
            {
                if (Is(name, "bounds"u8))
                    ends = ReadPoints(ref json);
                else if (Is(name, "closed"u8))
                    door.IsOpen = FeatureAttributes.Flag(json.Text()) == false;
                else
                    json.Skip();
            }

            if (ends.Length < 2)
                throw json.Error("A portal needs \"bounds\" with its two ends.");
            openDoors += door.IsOpen ? 1 : 0;
            if (draft.Layers.Admit(layer))
                draft.Add(ShapeKind.Line, ends, door, layer);
        }
    }

    private void ReadLights(ref JsonCursor json)
    {
        json.ExpectArray("a list of lights");
        while (json.NextItem())
        {
            json.ExpectObject("a light");
            Point2? position = null;
            MapLight light = new(default, 0, 1, uint.MaxValue, true);
            while (json.NextMember(out ReadOnlySpan<byte> name))
            {
                if (json.Token == JsonTokenType.Null)
                    continue;
                if (Is(name, "position"u8))
                    position = ReadPoint(ref json);
                else if (Is(name, "range"u8))
                    light = light with { Range = json.Coordinate() };
                else if (Is(name, "intensity"u8))
                    light = light with { Intensity = json.Coordinate() };
                else if (Is(name, "color"u8))
                    light = light with { Argb = ReadColour(ref json) };
                else if (Is(name, "shadows"u8))
                    light = light with { CastsShadows = FeatureAttributes.Flag(json.Text()) != false };
                else
                    json.Skip();
            }

            if (position is { } point && light.Range > 0)
                draft.Lights.Add(light with { Position = point });
            else
                darkLights++;
        }
    }

    private uint ReadColour(ref JsonCursor json)
    {
        string text = json.Text()?.TrimStart('#') ?? "";
        if (text.Length is 6 or 8 &&
            uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint colour))
        {
            return text.Length == 6 ? colour | 0xFF000000 : colour;
        }

        const string Unread = "A light whose colour is not 6 or 8 hex digits is taken to be white.";
        if (!draft.Warnings.Contains(Unread))
            draft.Warnings.Add(Unread);
        return uint.MaxValue;
    }

    private void ListLightsAsPoints()
    {
        if (draft.Lights.Count == 0)
            throw draft.Error("The points of a Universal VTT map are its lights, and this one has none.");

        draft.Shapes.Clear();
        foreach ((MapLight light, int number) in draft.Lights.Select((light, index) => (light, index + 1)))
        {
            draft.Add(ShapeKind.Point, [light.Position], new Feature
            {
                Id = $"light{number}",
                Line = number,
                Properties =
                [
                    ("range", light.Range), ("intensity", light.Intensity),
                    ("color", light.Argb.ToString("x8", CultureInfo.InvariantCulture)), ("shadows", light.CastsShadows),
                ],
            });
        }
    }
}
