using System.Reflection;

namespace Oriel.Files;

/// <summary>
/// Until it is disposed, this flow of control reads an assembly's resources in place of the files of the same paths.
/// </summary>
internal sealed class EmbeddedFiles : IDisposable
{
    private static readonly AsyncLocal<Assembly?> Current = new();

    public EmbeddedFiles(Assembly assembly) => Current.Value = assembly;

    public static bool Has(string path) => Current.Value?.GetManifestResourceInfo(NameOf(path)) is not null;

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
