namespace Sightline.IO.Writing;

/// <summary>
/// A table that streams as text. Nothing is written before the first rows are ready, so an early error stands alone.
/// </summary>
internal abstract class TextTable(Stream stream) : ResultTable
{
    private bool hasBegun;

    /// <summary>How many bytes at the start of a row part it from the row before.</summary>
    protected virtual int SeparatorLength => 0;

    protected virtual ReadOnlySpan<byte> Tail => default;

    public sealed override void Append(ResultRows rows)
    {
        Utf8Text text = ((TextRows)rows).Text;
        if (text.Span.IsEmpty)
            return;

        stream.Write(text.Span[(Begin() ? SeparatorLength : 0)..]);
        text.Clear();
    }

    public sealed override void Finish()
    {
        Begin();
        stream.Write(Tail);
    }

    protected virtual void AddHead(Utf8Text text)
    {
    }

    private bool Begin()
    {
        if (hasBegun)
            return false;

        Utf8Text head = new();
        AddHead(head);
        stream.Write(head.Span);
        return hasBegun = true;
    }

    protected abstract class TextRows(int columnCount) : ResultRows(columnCount)
    {
        public Utf8Text Text { get; } = new();
    }
}
