using System.Reflection;

namespace Sightline.Cli.Serving;

/// <summary>The files built into the tool, by name. They are all that the viewer can serve.</summary>
internal static class Embedded
{
    public static IReadOnlyDictionary<string, byte[]> Page { get; } = Folder("page/");

    public static IReadOnlyDictionary<string, byte[]> Samples { get; } = Folder("samples/");

    private static Dictionary<string, byte[]> Folder(string prefix)
    {
        Assembly tool = typeof(Embedded).Assembly;
        return tool.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .ToDictionary(name => name[prefix.Length..], Read);

        byte[] Read(string name)
        {
            using Stream stream = tool.GetManifestResourceStream(name)!;
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }
}
