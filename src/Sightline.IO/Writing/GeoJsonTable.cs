namespace Sightline.IO.Writing;

/// <summary>Writes rows as a GeoJSON feature collection, one feature a line, with the cells as properties.</summary>
/// <param name="stream">Where to write.</param>
/// <param name="columns">The properties' names.</param>
/// <param name="toFile">Takes shapes to the file's coordinates, where those are not the plane's.</param>
/// <param name="crs">The name of the file's coordinate system, if it has one.</param>
internal sealed class GeoJsonTable(Stream stream, string[] columns, Func<Point2, Point2>? toFile, string? crs) : TextTable(stream)
{
    protected override int SeparatorLength => 1;

    protected override ReadOnlySpan<byte> Tail => "\n]}\n"u8;

    public override ResultRows CreateRows() => new Features(columns, toFile);

    protected override void AddHead(Utf8Text text)
    {
        text.Add("{\"type\":\"FeatureCollection\","u8);
        if (crs is not null)
            text.Add("\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"u8).AddJson(crs).Add("}},"u8);
        text.Add("\"features\":["u8);
    }

    private sealed class Features(string[] columns, Func<Point2, Point2>? toFile) : TextRows(columns.Length)
    {
        private readonly string[] names = Array.ConvertAll(columns, name => new Utf8Text().AddJson(name).ToString());

        private static ReadOnlySpan<byte> Opening => ",\n{\"type\":\"Feature\",\"properties\":{"u8;

        protected override void Put(double number) => Name().Add(number);

        protected override void Put(bool flag) => Name().Add(flag ? "true"u8 : "false"u8);

        protected override void Put(string? text) => _ = text is null ? Name().Add("null"u8) : Name().AddJson(text);

        protected override void Close(ResultShape? shape)
        {
            Text.Add(columns.Length == 0 ? Opening : []).Add("},\"geometry\":"u8);
            (shape is null ? Text.Add("null"u8) : Text.AddGeoJson(ValidGeometry.Of(shape, toFile))).Add('}');
        }

        private Utf8Text Name() => Text.Add(Column == 0 ? Opening : ","u8).Add(names[Column]).Add(':');
    }
}
