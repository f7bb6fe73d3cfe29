using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Sightline.IO.Reading;

namespace Sightline.Cli.Serving;

/// <summary>Takes dropped files out of a request. They stay in memory.</summary>
internal static class Upload
{
    public const int MostBytes = 100_000_000;

    public static async Task<SourceFile[]> Read(HttpRequest request)
    {
        try
        {
            FormFeature form = new(request, new FormOptions { MemoryBufferThreshold = MostBytes });
            IFormFileCollection files = (await form.ReadFormAsync(request.HttpContext.RequestAborted)).Files;
            return files.Count > 0 ? [.. files.Select(InMemory)] : throw new UsageException("No file was sent.");
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new Refusal(
                error.StatusCode, $"An upload may be at most {MostBytes / 1_000_000} MB. Name a larger map on the command line.");
        }
        catch (Exception error) when (error is InvalidOperationException or InvalidDataException or IOException)
        {
            throw new UsageException("Send the files as multipart/form-data.");
        }
    }

    private static SourceFile InMemory(IFormFile file)
    {
        using Stream content = file.OpenReadStream();
        return SourceFile.Read(content, file.FileName[(file.FileName.LastIndexOfAny(['/', '\\']) + 1)..]);
    }
}
