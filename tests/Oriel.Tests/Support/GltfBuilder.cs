using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Oriel.Tests;

/// <summary>
/// Writes small glTF files with their data embedded. Each method that adds data returns the index of its accessor, for
/// use in the JSON that is given to <see cref="With"/>.
/// </summary>
internal sealed class GltfBuilder
{
    /// <summary>The glTF component type of a byte.</summary>
    public const int UnsignedByte = 5121;

    private const int Float = 5126;

    private readonly JsonArray _buffers = [];
    private readonly JsonArray _views = [];
    private readonly JsonArray _accessors = [];

    /// <summary>Adds the positions of a square from -1 to 1, as a triangle strip (mode 5).</summary>
    public int Square() => Floats("VEC3", -1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0);

    /// <summary>Adds texture coordinates that put a whole image upright on a <see cref="Square"/>.</summary>
    public int SquareUvs() => Floats("VEC2", 0, 1, 1, 1, 0, 0, 1, 0);

    /// <summary>Adds an accessor of floats, of a glTF type such as "VEC3".</summary>
    public int Floats(string type, params float[] numbers) => Accessor(type, Float, numbers);

    /// <summary>Adds an accessor of any component type, in a buffer of its own.</summary>
    public int Accessor<T>(string type, int componentType, T[] numbers, bool normalized = false)
        where T : unmanaged
    {
        int components = type switch
        {
            "SCALAR" => 1,
            "MAT4" => 16,
            _ => type[^1] - '0', // VEC2, VEC3 or VEC4
        };
        _accessors.Add(
            new JsonObject
            {
                ["bufferView"] = View(MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray()),
                ["componentType"] = componentType,
                ["normalized"] = normalized,
                ["count"] = numbers.Length / components,
                ["type"] = type,
            }
        );
        return _accessors.Count - 1;
    }

    /// <summary>A picture as a data URI, for an image's "uri".</summary>
    public static string Image(Picture picture)
    {
        using var png = new MemoryStream();
        Files.PngWriter.Write(png, picture);
        return $"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}";
    }

    /// <summary>The text of the file: the given top-level JSON members, and the data that has been added.</summary>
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
