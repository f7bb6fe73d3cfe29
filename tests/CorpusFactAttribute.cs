using System.Runtime.CompilerServices;

namespace Sightline.Testing;

/// <summary>A test that reads the corpus, and is skipped with a reason where there is none.</summary>
internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute([CallerFilePath] string sourceFilePath = null, [CallerLineNumber] int sourceLineNumber = -1)
        : base(sourceFilePath, sourceLineNumber) => Skip = Corpus.IsPresent ? null : Corpus.Missing;
}
