using System.Text;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>The attributes that mean something here.</summary>
internal enum AttributeKey
{
    Id,

    /// <summary>An id that a GIS gave, such as <c>fid</c>. It stands in when there is no other.</summary>
    OtherId,
    Kind,

    /// <summary>Another word for the kind. It often means something else, so a value that is no kind passes in silence.</summary>
    Type,
    Door,
    Window,
    OneWay,
    Open,
    Closed,
    State,
    Layer,
    Storey,

    /// <summary>OpenStreetMap's word for a way that traffic or water takes.</summary>
    Road,
}

/// <summary>Turns the attributes of a GIS feature, in the spellings that people use, into a kind of wall and an id.</summary>
internal sealed class FeatureAttributes(Feature feature, MapDraft draft)
{
    private const int LongestKey = 12;

    private bool hasKind;
    private string? layer, otherId, road;
    private (string Key, string Value)? storey;

    /// <summary>Where all of them are kept, if they are wanted.</summary>
    public List<(string Name, object? Value)>? All { get; } = draft.IsForPoints || draft.Filter.IsActive ? [] : null;

    /// <summary>Letter case, hyphens and underscores make no difference.</summary>
    public static AttributeKey? KeyOf(ReadOnlySpan<byte> name)
    {
        if (name.Length > LongestKey)
            return null;
        Span<char> letters = stackalloc char[LongestKey];
        int count = 0;
        foreach (byte letter in name)
        {
            if (letter is not ((byte)'-' or (byte)'_' or (byte)' '))
                letters[count++] = (char)(letter is >= (byte)'A' and <= (byte)'Z' ? letter | 0x20 : letter);
        }

        return letters[..count] switch
        {
            "id" => AttributeKey.Id,
            "fid" or "gid" or "osmid" or "osmwayid" or "idway" or "@id" or "objectid" or "pointid" or "pk" =>
                AttributeKey.OtherId,
            "kind" or "wallkind" => AttributeKey.Kind,
            "type" or "walltype" => AttributeKey.Type,
            "door" or "isdoor" => AttributeKey.Door,
            "window" or "iswindow" => AttributeKey.Window,
            "oneway" or "isoneway" => AttributeKey.OneWay,
            "open" or "isopen" => AttributeKey.Open,
            "closed" or "isclosed" => AttributeKey.Closed,
            "state" => AttributeKey.State,
            "layer" => AttributeKey.Layer,
            "level" or "levelid" or "storey" or "story" or "floor" or "floorlevel" or "etage" => AttributeKey.Storey,
            "highway" or "railway" or "waterway" or "aerialway" => AttributeKey.Road,
            _ => null,
        };
    }

    public static AttributeKey? KeyOf(string name) => KeyOf(Encoding.UTF8.GetBytes(name));

    /// <summary>A truth value however it is spelled, or null when the text is none.</summary>
    public static bool? Flag(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "t" or "1" or "1.0" => true,
        "false" or "no" or "n" or "f" or "0" or "0.0" => false,
        _ => null,
    };

    /// <param name="name">The attribute's name as written.</param>
    /// <param name="key">Its <see cref="KeyOf(string)"/>.</param>
    /// <param name="value">Its text, or null.</param>
    public void Set(string name, AttributeKey? key, string? value)
    {
        if (string.IsNullOrWhiteSpace(value))
            return;
        switch (key)
        {
            case AttributeKey.Id:
                feature.Id = value;
                break;
            case AttributeKey.OtherId:
                otherId ??= value;
                break;
            case AttributeKey.Layer:
                layer = value;
                break;
            case AttributeKey.Storey when value.Any(char.IsAsciiDigit):
                storey = (name, value);
                break;
            case AttributeKey.Road:
                road = name;
                break;
            case AttributeKey.Kind:
                hasKind = TrySetKind(value);
                feature.UnknownKind = hasKind ? null : value;
                break;
            case AttributeKey.Type when !hasKind:
                TrySetKind(value);
                break;
            case AttributeKey.Door or AttributeKey.Window or AttributeKey.OneWay when !hasKind:
                bool isState = key == AttributeKey.Door && TrySetState(value);
                if (isState || Flag(value) == true)
                {
                    feature.Kind = key == AttributeKey.Door ? WallKind.Door
                        : key == AttributeKey.Window ? WallKind.Window
                        : WallKind.OneWay;
                }

                break;
            case AttributeKey.Open or AttributeKey.Closed when Flag(value) is { } flag:
                feature.IsOpen = flag == (key == AttributeKey.Open);
                break;
            case AttributeKey.State:
                TrySetState(value);
                break;
        }
    }

    /// <summary>
    /// Once all attributes are set: drops the feature's shapes, which are the draft's last, unless it is wanted.
    /// </summary>
    /// <param name="firstShape">Where its shapes start in the draft.</param>
    /// <param name="ownId">An id that is no attribute.</param>
    /// <param name="table">
    /// Its table or file, in a database or an archive. That is its layer, unless it has one of its own.
    /// </param>
    /// <param name="isOneOfMany">Whether there are other tables, so that this one is its layer in any case.</param>
    public void Finish(int firstShape, string? ownId = null, string? table = null, bool isOneOfMany = false)
    {
        draft.EndGeometry(firstShape, feature);
        feature.Id ??= ownId ?? otherId;
        feature.IsOpen &= feature.Kind == WallKind.Door;

        // On a road, oneway is about traffic.
        if (road is not null && !hasKind && feature.Kind == WallKind.OneWay)
            feature.Kind = WallKind.Solid;
        if (table is not null && (layer is null || isOneOfMany || draft.Layers.Choose(table).IsMatched))
            layer = table;

        DraftLayer? own = layer is null ? null : draft.Layers[layer];
        bool isKept = (own is null ? !draft.Layers.HasChoice : draft.Layers.Wants(own)) &&
            (!draft.Filter.IsActive || draft.Filter.Admit(All!));
        own?.CountShape(isKept);
        if (own is null)
            draft.Layers.OnNoLayer++;
        feature.Properties = draft.IsForPoints ? All : null;
        if (!isKept)
            draft.Shapes.RemoveRange(firstShape, draft.Shapes.Count - firstShape);
        for (int i = firstShape; own is not null && i < draft.Shapes.Count; i++)
            draft.Shapes[i] = draft.Shapes[i] with { Layer = own };
        if (firstShape == draft.Shapes.Count || draft.Shapes[firstShape].Kind == ShapeKind.Point)
            return;
        if (storey is var (key, value))
            draft.Filter.CountStorey(key, value);
        if (road is not null)
            draft.Filter.CountRoad(road);
    }

    private bool TrySetState(string value)
    {
        string state = value.Trim().ToLowerInvariant();
        if (state is not ("open" or "closed" or "shut" or "locked"))
            return false;
        feature.IsOpen = state == "open";
        return true;
    }

    private bool TrySetKind(string value)
    {
        (WallKind, PolygonReading)? meaning = value.Trim().ToLowerInvariant() switch
        {
            "wall" or "solid" => (WallKind.Solid, PolygonReading.Obstacles),
            "curtain" => (WallKind.Curtain, PolygonReading.Auto),
            "door" => (WallKind.Door, PolygonReading.Auto),
            "window" or "glass" => (WallKind.Window, PolygonReading.Auto),
            "one-way" or "oneway" or "one_way" or "one way" => (WallKind.OneWay, PolygonReading.Auto),
            "floor" => (WallKind.Solid, PolygonReading.Floor),
            "obstacle" => (WallKind.Solid, PolygonReading.Obstacles),
            _ => null,
        };
        if (meaning is not null)
            (feature.Kind, feature.Role) = meaning.Value;
        return meaning is not null;
    }
}
