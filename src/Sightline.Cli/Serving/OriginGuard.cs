using Microsoft.AspNetCore.Http;

namespace Sightline.Cli.Serving;

/// <summary>Keeps other web sites, open in the same browser, away from the user's maps.</summary>
internal static class OriginGuard
{
    public static void Admit(HttpRequest request)
    {
        // A site that points its own name at 127.0.0.1 still sends that name. The port may differ, through a tunnel.
        if (request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost"))
            throw Refusal.Forbidden("The viewer answers only as 127.0.0.1 or localhost.");

        // An image or a link has no Origin, but browsers say where it came from. A link may lead to the page itself.
        bool isForeign = request.Headers.Origin.Count > 0
            ? !string.Equals(request.Headers.Origin, $"http://{request.Host.Value}", StringComparison.OrdinalIgnoreCase)
            : request.Path != "/" && request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
        if (isForeign)
            throw Refusal.Forbidden("The viewer answers only its own page.");
    }

    /// <summary>Tells the browser to run nothing but our own files, and to let no other site embed them.</summary>
    public static void Protect(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        response.Headers.CacheControl = "no-store";
    }
}
