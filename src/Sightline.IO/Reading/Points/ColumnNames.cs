using System.Text;

namespace Sightline.IO.Reading;

/// <summary>Finds the coordinate and id columns of a table by their names.</summary>
internal static class ColumnNames
{
    private static readonly Predicate<string>[] IdNamesBestFirst =
    [
        name => name == "id",
        name => name.EndsWith(" id", StringComparison.Ordinal),
        name => name is "fid" or "gid" or "objectid",
        name => name is "name" or "label" or "ref" or "point",
    ];

    /// <summary>The id column, or −1.</summary>
    public static int FindId(string[] header)
    {
        string[] names = Array.ConvertAll(header, name => string.Join(' ', Split(name)));
        return IdNamesBestFirst.Select(isId => Array.FindIndex(names, isId)).FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>Whether a name such as "Camera" or "Sensor no." may head the rows' own names, if not their models.</summary>
    public static bool MayBeId(string name) => Split(name) is
        ["camera" or "cam" or "sensor" or "guard" or "viewer" or "viewpoint" or "observer" or "point", .. var rest] &&
        rest is [] or ["no" or "nr" or "num" or "number" or "name" or "ref" or "label" or "tag"];

    public static bool HasAxis(string[] header) => header.SelectMany(Split).Any(word => AxisOf(word) >= 0);

    /// <summary>The columns that could hold one axis, those of a first point before those of a second.</summary>
    /// <param name="header">The names.</param>
    /// <param name="axis">0 for x, 1 for y.</param>
    /// <param name="wanted">How many are needed. Less likely names are offered only to make up this number.</param>
    /// <param name="lonLat">Whether names for degrees are the more likely.</param>
    public static int[] FindAxis(string[] header, int axis, int wanted, bool lonLat)
    {
        List<(int Column, int Doubt, int Order)> found = [];
        for (int column = 0; column < header.Length; column++)
        {
            List<string> words = Split(header[column]);
            int at = words.FindIndex(word => AxisOf(word) == axis);
            if (at < 0 || words.Exists(word => AxisOf(word) == 1 - axis))
                continue;
            int others = words.Count - 1 - words.Count(word => wanted > 1 && OrderOf(word) != 0);
            int doubt = (words[at].StartsWith('l') == lonLat ? 0 : 1) + (words[at] is "e" or "n" ? 2 : 0) + (2 * others);
            found.Add((column, doubt, words.Sum(OrderOf)));
        }

        int most = found.Count <= wanted ? int.MaxValue : found.Select(match => match.Doubt).Order().ElementAt(wanted - 1);
        return [.. found.Where(match => match.Doubt <= most).OrderBy(match => match.Order).Select(match => match.Column)];
    }

    private static int AxisOf(string word) => word switch
    {
        "x" or "cx" or "px" or "xcoord" or "xpos" or "posx" or "e" or "east" or "easting" => 0,
        "lon" or "lng" or "long" or "longitude" => 0,
        "y" or "cy" or "py" or "ycoord" or "ypos" or "posy" or "n" or "north" or "northing" => 1,
        "lat" or "latitude" => 1,
        _ => -1,
    };

    private static int OrderOf(string word) => word switch
    {
        "0" => -2,
        "1" or "a" or "from" or "start" or "origin" or "source" or "src" or "observer" => -1,
        "2" or "b" or "to" or "end" or "destination" or "dest" or "dst" or "target" or "goal" => 1,
        _ => 0,
    };

    // "fromX (m)" gives "from" and "x". A unit in brackets is dropped.
    private static List<string> Split(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length && (i == 0 || name[i] is not ('(' or '[')); i++)
        {
            if (i > 0 && (char.IsDigit(name[i]) != char.IsDigit(name[i - 1]) ||
                (char.IsUpper(name[i]) && char.IsLower(name[i - 1]))))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
