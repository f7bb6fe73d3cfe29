namespace Sightline.IO.Reading;

/// <summary>What the OBJECTS section says of how entities are drawn: the styles of MLINEs, and the clips of blocks.</summary>
internal sealed class DxfObjects
{
    // A clip ends with two matrices of 3 rows by 4. The first undoes the insert's placing as it was when the clip was made.
    private const int MatrixValues = 12;

    private readonly Dictionary<string, int> styleByHandle = [], styleByName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> owners = [];
    private readonly List<(string Owner, Triple[] Boundary)> filters = [];
    private Dictionary<string, Triple[]>? clips;

    public void Read(DxfRecords records)
    {
        if (records.Type == "MLINESTYLE")
            styleByHandle[records.Text(5) ?? ""] = styleByName[records.Text(2) ?? ""] = records.Whole(70);
        else if (records.Type == "DICTIONARY" && records.Text(5) is { } handle && records.Text(330) is { } owner)
            owners[handle] = owner;
        else if (records.Type == "SPATIAL_FILTER" && records.Whole(71, 1) != 0 && records.Text(330) is { } dictionary)
            filters.Add((dictionary, Boundary(records)));
    }

    public int MultilineFlags(string? handle, string? name) =>
        handle is not null && styleByHandle.TryGetValue(handle, out int flags)
            ? flags
            : styleByName.GetValueOrDefault(name ?? "");

    /// <summary>The outline to which an insert is clipped, in its block's coordinates; or null.</summary>
    public Triple[]? ClipOf(DxfInsert insert)
    {
        // A clip is in a dictionary, which is in the insert's own.
        clips ??= filters.Select(filter => (Insert: OwnerOf(OwnerOf(filter.Owner)), filter.Boundary))
            .DistinctBy(clip => clip.Insert).ToDictionary(clip => clip.Insert, clip => clip.Boundary);
        return insert.Handle is { Length: > 0 } handle ? clips.GetValueOrDefault(handle) : null;
    }

    private static Triple[] Boundary(DxfRecords records)
    {
        Triple[] corners = records.AllPoints(10);
        double[] values = records.AllNumbers(40);
        if (corners.Length < 2 || values.Length < 2 * MatrixValues)
            throw records.Error("This SPATIAL_FILTER lacks its boundary or its matrices, so its block is not clipped.");
        if (corners is [var a, var b])
            corners = [a, new Triple(b.X, a.Y), b, new Triple(a.X, b.Y)];
        double[] m = values[^(2 * MatrixValues)..];
        var toBlock = new Transform(new(m[0], m[4], m[8]), new(m[1], m[5], m[9]), new(m[2], m[6], m[10]), new(m[3], m[7], m[11]));
        return Array.ConvertAll(corners, toBlock.Apply);
    }

    private string OwnerOf(string handle) => owners.GetValueOrDefault(handle, "");
}
