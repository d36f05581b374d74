using System.Reflection;

namespace Oriel.Files;

/// <summary>
/// A scope in which an assembly's embedded resources are read in place of the files of the same paths. It applies to
/// the current async flow, until it is disposed. The tool loads its built-in examples this way.
/// </summary>
internal sealed class EmbeddedFiles : IDisposable
{
    private static readonly AsyncLocal<Assembly?> Current = new();

    public EmbeddedFiles(Assembly assembly) => Current.Value = assembly;

    public static bool Has(string path) => Current.Value?.GetManifestResourceInfo(NameOf(path)) is not null;

    /// <summary>Returns a resource's contents, or null if there is no such resource or no scope is open.</summary>
    public static byte[]? Read(string path)
    {
        using var stream = Current.Value?.GetManifestResourceStream(NameOf(path));
        if (stream is null)
            return null;

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void Dispose() => Current.Value = null;

    private static string NameOf(string path) => path.Replace('\\', '/');
}
