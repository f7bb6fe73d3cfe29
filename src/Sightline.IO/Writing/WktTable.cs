namespace Sightline.IO.Writing;

/// <summary>Writes each row's shape as a line of WKT. Cells have no place there.</summary>
internal sealed class WktTable(Stream stream, Func<Point2, Point2>? toFile) : TextTable(stream)
{
    public override Rows CreateRows() => new WktRows(toFile);

    private sealed class WktRows(Func<Point2, Point2>? toFile) : TextRows(0)
    {
        protected override void Put(double number)
        {
        }

        protected override void Put(bool flag)
        {
        }

        protected override void Put(string? text)
        {
        }

        protected override void Close(Shape? shape) =>
            (shape is null ? Text.Add("GEOMETRYCOLLECTION EMPTY"u8) : Text.AddWkt(ValidGeometry.Of(shape, toFile))).Add('\n');
    }
}
