using System.Reflection;
using System.Runtime.Loader;

namespace Sightline.Tool.Tests.Serving;

public sealed class ServeCommandTests
{
    [Fact]
    public void AWrongCallOrABadMapEndsItAtOnce()
    {
        ToolRun.Of("serve", "--port", "65536").Failed(2, "from 0 to 65535");
        ToolRun.Of("serve", "--snap", "1").Failed(2, "--snap needs a map");
        ToolRun.Of("serve", "missing.wkt").Failed(1, "no such file");
    }

    [Fact]
    public void APortInUseIsNamed()
    {
        using RunningViewer first = new();
        ToolRun.Of("serve", "--port", $"{first.Address.Port}").Failed(1, $"Port {first.Address.Port} cannot be used");
    }

    [Fact]
    public void OtherCommandsLoadNothingOfAspNetCore()
    {
        using Scratch scratch = new();
        WatchedContext context = new();
        string[] arguments = ["view", ToolRun.Sample("hall.wkt"), "--from", "6,1", "-o", scratch.PathOf("view.csv")];
        Assert.Equal(0, context.LoadFromAssemblyPath(typeof(Cli.Tool).Assembly.Location).EntryPoint.Invoke(null, [arguments]));
        Assert.Contains("Sightline.IO", context.Asked);
        Assert.DoesNotContain(context.Asked, name => name.Split('.') is ["Microsoft", "AspNetCore" or "Extensions", ..]);
    }

    private sealed class WatchedContext : AssemblyLoadContext
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Asked { get; } = [];

        protected override Assembly Load(AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }
}
