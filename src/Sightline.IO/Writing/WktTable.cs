namespace Sightline.IO.Writing;

/// <summary>Writes each row's shape as a line of WKT. Cells have no place there.</summary>
internal sealed class WktTable(Stream stream, Func<Point2, Point2>? toFile, int columnCount) : TextTable(stream)
{
    public override ResultRows CreateRows() => new WktRows(columnCount, toFile);

    private sealed class WktRows(int columnCount, Func<Point2, Point2>? toFile) : TextRows(columnCount)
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

        protected override void Close(ResultShape? shape) =>
            (shape is null ? Text.Add("GEOMETRYCOLLECTION EMPTY"u8) : Text.AddWkt(ValidGeometry.Of(shape, toFile))).Add('\n');
    }
}
