using System.Globalization;

namespace Sightline.IO.Writing;

/// <summary>Writes rows as CSV, under a header.</summary>
internal sealed class CsvTable(Stream stream, string[] columns) : TextTable(stream)
{
    public override ResultRows CreateRows() => new CsvRows(columns.Length);

    protected override void AddHead(Utf8Text text) => text.Add(string.Join(',', columns.Select(CsvRows.AsCell))).Add('\n');

    private sealed class CsvRows(int columnCount) : TextRows(columnCount)
    {
        public override bool WantsShapes => false;

        public static string AsCell(string text) => Quoted(text.Length > 0 && IsFormula(text) ? "'" + text : text);

        protected override void Put(double number) => Cell().Add(number);

        protected override void Put(bool flag) => Cell().Add(flag ? "true"u8 : "false"u8);

        protected override void Put(string? text)
        {
            Utf8Text cell = Cell();
            if (!string.IsNullOrEmpty(text))
                cell.Add(AsCell(text));
        }

        protected override void Close(ResultShape? shape) => Text.Add('\n');

        private Utf8Text Cell() => Column == 0 ? Text : Text.Add(',');

        // A spreadsheet would run these, even in quotes. An apostrophe makes them text; a signed number needs none.
        private static bool IsFormula(string text) =>
            text[0] is '\t' or '\r' || (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsNumber(text));

        private static bool IsNumber(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number);

        // Semicolons and tabs part cells in some locales' spreadsheets.
        private static string Quoted(string text) => !text.Any(letter => letter is ',' or ';' or '\t' or '"' or '\r' or '\n')
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
