using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Sightline.Cli.Serving;

/// <summary>Takes dropped files, or the page's cameras, out of a request. They stay in memory.</summary>
internal static class Upload
{
    public const int MostBytes = 100_000_000, MostCameraBytes = 2_000_000;

    public static Task<Dictionary<string, byte[]>> Read(HttpRequest request, int most) => Within(most, request, async () =>
    {
        try
        {
            FormFeature form = new(request, new FormOptions { MemoryBufferThreshold = most });
            IFormFileCollection files = (await form.ReadFormAsync(request.HttpContext.RequestAborted)).Files;
            return files.Count > 0
                ? files.DistinctBy(NameOf).ToDictionary(NameOf, Content)
                : throw new UsageException("No file was sent.");
        }
        catch (Exception error)
            when (error is InvalidOperationException or InvalidDataException or IOException && !IsTooLarge(error))
        {
            throw new UsageException("Send the files as multipart/form-data.");
        }
    });

    public static Task<string> ReadCameras(HttpRequest request) => Within(MostCameraBytes, request, async () =>
    {
        using StreamReader body = new(request.Body);
        return await body.ReadToEndAsync(request.HttpContext.RequestAborted);
    });

    private static async Task<T> Within<T>(int mostBytes, HttpRequest request, Func<Task<T>> read)
    {
        request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize = mostBytes;
        try
        {
            return await read();
        }
        catch (BadHttpRequestException error) when (IsTooLarge(error))
        {
            throw new Refusal(
                error.StatusCode,
                $"An upload may be at most {mostBytes / 1_000_000} MB. Name a larger file on the command line.");
        }
    }

    private static bool IsTooLarge(Exception error) =>
        error is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge };

    private static string NameOf(IFormFile file) => file.FileName[(file.FileName.LastIndexOfAny(['/', '\\']) + 1)..];

    private static byte[] Content(IFormFile file)
    {
        using Stream content = file.OpenReadStream();
        byte[] bytes = new byte[file.Length];
        content.ReadExactly(bytes);
        return bytes;
    }
}
