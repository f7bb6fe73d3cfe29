using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Sightline.Cli.Serving;

/// <summary>Kestrel on 127.0.0.1, from construction to disposal.</summary>
/// <remarks>It has no generic host, so no settings file or environment variable can make it listen anywhere else.</remarks>
internal sealed class LoopbackServer : IDisposable
{
    private readonly KestrelServer kestrel;

    public LoopbackServer(int port, Routes routes)
    {
        KestrelServerOptions options = new() { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = Upload.MostBytes;

        // A query may name each of a drawing's layers.
        options.Limits.MaxRequestLineSize = 128 * 1024;
        options.Listen(IPAddress.Loopback, port);
        SocketTransportFactory sockets = new(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        kestrel = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        try
        {
            kestrel.StartAsync(new Application(routes), CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            string cause = error.GetBaseException().Message.TrimEnd('.');
            throw new IOException($"Port {port} cannot be used: {cause}. Leave out --port to take a free one.", error);
        }
    }

    /// <summary>Such as <c>http://127.0.0.1:8080/</c>.</summary>
    public string Address => kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single() + "/";

    public void Dispose() => kestrel.Dispose();

    private sealed class Application(Routes routes) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => routes.Serve(context);

        public void DisposeContext(HttpContext context, Exception? exception)
        {
        }
    }
}
