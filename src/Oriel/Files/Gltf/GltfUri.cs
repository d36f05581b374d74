using System.Text;

namespace Oriel.Files;

/// <summary>
/// Reads what a "uri" in a glTF file names: embedded data, or a file on the disk. It never uses a network.
/// </summary>
internal static class GltfUri
{
    private const string Base64Marker = ";base64,";

    /// <summary>How much of a data URI is searched for the end of its media type. The whole may be very long.</summary>
    private const int MaxPrefixBytes = 256;

    public static ReadOnlyMemory<byte> Read(JsonValue uri)
    {
        var utf8 = uri.Utf8();
        string prefix = Encoding.Latin1.GetString(utf8[..Math.Min(utf8.Length, MaxPrefixBytes)]);
        if (!prefix.TrimStart().StartsWith("data:", StringComparison.OrdinalIgnoreCase))
            return InputFile.ReadBytes(FindFile(uri));

        int marker = prefix.IndexOf(Base64Marker, StringComparison.OrdinalIgnoreCase);
        if (marker < 0)
            throw uri.Error("the embedded data is not base64");

        return uri.Base64Bytes(marker + Base64Marker.Length);
    }

    private static string FindFile(JsonValue uri)
    {
        string text = uri.Text().Trim();
        string name = Uri.UnescapeDataString(text).Trim().Replace('\\', '/');
        if (IsOnNetwork(name))
        {
            throw uri.Error(
                $"it names {TextFile.Quote(text)}, and nothing is fetched from a network; put the file beside the model"
            );
        }

        string path = InputFile.Beside(uri.File, name);
        if (File.Exists(path))
            return path;

        // An exporter that does not escape names leaves a percent sign that is part of the file's name.
        string verbatimPath = InputFile.Beside(uri.File, text);
        if (File.Exists(verbatimPath))
            return verbatimPath;

        throw uri.Error($"it needs {TextFile.Quote(path)}, and there is no such file");
    }

    /// <summary>Whether a name is a URL, or a UNC or device path, which Windows may open over the network.</summary>
    private static bool IsOnNetwork(string name) =>
        name.Contains("://", StringComparison.Ordinal)
        || name.StartsWith("//", StringComparison.Ordinal)
        || name.StartsWith("/?", StringComparison.Ordinal);
}
