namespace Sightline.IO.Writing;

/// <summary>Where rows go. Threads fill blocks of their own, which are then appended one at a time.</summary>
internal abstract class Table
{
    public abstract Rows CreateRows();

    /// <summary>Takes the rows of a block that came from <see cref="CreateRows"/>, and empties it for reuse.</summary>
    public abstract void Append(Rows rows);

    public virtual void Finish()
    {
    }
}
