using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Oriel.Tests;

/// <summary>Writes small glTF files with their data embedded.</summary>
internal sealed class GltfBuilder
{
    private readonly JsonArray _buffers = [];
    private readonly JsonArray _views = [];
    private readonly JsonArray _accessors = [];

    /// <summary>A square from -1 to 1, as a strip.</summary>
    public int Square() => Floats("VEC3", -1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0);

    public int Floats(string type, params float[] numbers) => Accessor(type, 5126, numbers);

    public int Accessor<T>(string type, int componentType, T[] numbers, bool normalized = false)
        where T : unmanaged
    {
        int width = type switch
        {
            "SCALAR" => 1,
            "MAT4" => 16,
            _ => type[3] - '0',
        };
        _accessors.Add(
            new JsonObject
            {
                ["bufferView"] = View(MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray()),
                ["componentType"] = componentType,
                ["normalized"] = normalized,
                ["count"] = numbers.Length / width,
                ["type"] = type,
            }
        );
        return _accessors.Count - 1;
    }

    /// <summary>A "uri" for an image.</summary>
    public static string Image(Picture picture)
    {
        using var png = new MemoryStream();
        Files.PngWriter.Write(png, picture);
        return $"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}";
    }

    /// <summary>The file, with these members beside its data.</summary>
    public string With(string members)
    {
        var root = JsonNode.Parse($$"""{ "asset": { "version": "2.0" }, {{members}} }""");
        root["buffers"] = _buffers.DeepClone();
        root["bufferViews"] = _views.DeepClone();
        root["accessors"] = _accessors.DeepClone();
        return root.ToJsonString();
    }

    private int View(byte[] bytes)
    {
        _buffers.Add(
            new JsonObject
            {
                ["uri"] = $"data:application/octet-stream;base64,{Convert.ToBase64String(bytes)}",
                ["byteLength"] = bytes.Length,
            }
        );
        _views.Add(new JsonObject { ["buffer"] = _buffers.Count - 1, ["byteLength"] = bytes.Length });
        return _views.Count - 1;
    }
}
