using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Sightline.Cli.Serving;

/// <summary>Takes dropped files out of a request. They stay in memory.</summary>
internal static class Upload
{
    public const int MostBytes = 100_000_000;

    public static async Task<Dictionary<string, byte[]>> Read(HttpRequest request)
    {
        try
        {
            FormFeature form = new(request, new FormOptions { MemoryBufferThreshold = MostBytes });
            IFormFileCollection files = (await form.ReadFormAsync(request.HttpContext.RequestAborted)).Files;
            return files.Count > 0
                ? files.DistinctBy(NameOf).ToDictionary(NameOf, Content)
                : throw new UsageException("No file was sent.");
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

    private static string NameOf(IFormFile file) => file.FileName[(file.FileName.LastIndexOfAny(['/', '\\']) + 1)..];

    private static byte[] Content(IFormFile file)
    {
        using Stream content = file.OpenReadStream();
        byte[] bytes = new byte[file.Length];
        content.ReadExactly(bytes);
        return bytes;
    }
}
