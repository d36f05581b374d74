using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Writes one mesh, with the default material, as a .glb file.</summary>
internal sealed class GlbWriter
{
    private const int UnsignedInt = 5125;
    private const int Float = 5126;

    private readonly List<byte> _binary = [];
    private readonly List<JsonNode?> _views = [];
    private readonly List<JsonNode?> _accessors = [];

    /// <summary>Without a mesh, the model is empty.</summary>
    public static void Write(Stream stream, Mesh? mesh)
    {
        var glb = new GlbWriter();
        var root = mesh is null ? [] : glb.Describe(mesh);
        root["asset"] = new JsonObject { ["version"] = "2.0", ["generator"] = "Oriel" };
        string text = root.ToJsonString();
        byte[] json = Encoding.ASCII.GetBytes(text.PadRight((text.Length + 3) / 4 * 4));

        const int HeaderBytes = 12;
        const int ChunkHeaderBytes = 8;
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write("glTF"u8);
        writer.Write(2);
        writer.Write(
            HeaderBytes + ChunkHeaderBytes + json.Length + (mesh is null ? 0 : ChunkHeaderBytes + glb._binary.Count)
        );
        WriteChunk(writer, "JSON"u8, json);
        if (mesh is not null)
            WriteChunk(writer, "BIN\0"u8, CollectionsMarshal.AsSpan(glb._binary));
    }

    private static void WriteChunk(BinaryWriter writer, ReadOnlySpan<byte> type, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(type);
        writer.Write(bytes);
    }

    private JsonObject Describe(Mesh mesh)
    {
        // A vertex that no triangle uses may hold anything.
        int[] indices = [.. mesh.Indices];
        var vertices = Array.ConvertAll(GltfMeshes.Compact(indices), source => mesh.Vertices[source]);
        var attributes = new JsonObject { ["POSITION"] = Add(vertices, vertex => vertex.Position, "VEC3", Float) };
        var (min, max) = mesh.Bounds;
        _accessors[0]!["min"] = new JsonArray(min.X, min.Y, min.Z);
        _accessors[0]!["max"] = new JsonArray(max.X, max.Y, max.Z);
        if (vertices.Any(vertex => vertex.Normal != default))
        {
            attributes["NORMAL"] = Add(
                vertices,
                vertex =>
                    Require.IsFinite(Vector3.Normalize(vertex.Normal)) ? Require.Direction(vertex.Normal) : default,
                "VEC3",
                Float
            );
        }
        attributes["TEXCOORD_0"] = Add(vertices, vertex => vertex.Uv, "VEC2", Float);
        if (vertices.Any(vertex => vertex.SecondUv != vertex.Uv))
            attributes["TEXCOORD_1"] = Add(vertices, vertex => vertex.SecondUv, "VEC2", Float);
        if (vertices.Any(vertex => vertex.Color != Vector4.One))
            attributes["COLOR_0"] = Add(vertices, vertex => vertex.Color, "VEC4", Float);
        var primitive = new JsonObject
        {
            ["attributes"] = attributes,
            ["indices"] = Add(indices, index => index, "SCALAR", UnsignedInt),
            ["material"] = 0,
        };
        var finish = new JsonObject
        {
            ["metallicFactor"] = Material.Default.Metallic,
            ["roughnessFactor"] = Material.Default.Roughness,
        };
        return new JsonObject
        {
            ["scenes"] = ListOf("nodes", new JsonArray((JsonNode)0)),
            ["nodes"] = ListOf("mesh", 0),
            ["meshes"] = ListOf("primitives", new JsonArray(primitive)),
            ["materials"] = ListOf("pbrMetallicRoughness", finish),
            ["accessors"] = new JsonArray([.. _accessors]),
            ["bufferViews"] = new JsonArray([.. _views]),
            ["buffers"] = ListOf("byteLength", _binary.Count),
        };

        static JsonArray ListOf(string key, JsonNode value) => new(new JsonObject { [key] = value });
    }

    /// <summary>Returns the index of the new accessor.</summary>
    private int Add<TSource, T>(TSource[] sources, Converter<TSource, T> element, string type, int componentType)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(Array.ConvertAll(sources, element).AsSpan());
        _views.Add(
            new JsonObject
            {
                ["buffer"] = 0,
                ["byteOffset"] = _binary.Count,
                ["byteLength"] = bytes.Length,
            }
        );
        _accessors.Add(
            new JsonObject
            {
                ["bufferView"] = _views.Count - 1,
                ["componentType"] = componentType,
                ["count"] = sources.Length,
                ["type"] = type,
            }
        );
        _binary.AddRange(bytes);
        return _accessors.Count - 1;
    }
}
