using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Writes one mesh, with the default material, as a .glb file.</summary>
internal sealed class GlbWriter
{
    private readonly List<byte> _binary = [];
    private readonly List<JsonNode?> _views = [];
    private readonly List<JsonNode?> _accessors = [];

    /// <summary>Writes the file. For a null mesh, it holds an empty model.</summary>
    public static void Write(Stream stream, Mesh? mesh)
    {
        var writer = new GlbWriter();
        var root = mesh is null ? [] : writer.BuildDocument(mesh);
        root["asset"] = new JsonObject { ["version"] = "2.0", ["generator"] = "Oriel" };
        GlbContainer.Write(stream, root.ToJsonString(), CollectionsMarshal.AsSpan(writer._binary));
    }

    private static JsonArray ListOfOne(string key, JsonNode value) => new(new JsonObject { [key] = value });

    private static Vector3 UnitNormalOrZero(Vertex vertex) =>
        Require.IsFinite(Vector3.Normalize(vertex.Normal)) ? Require.Direction(vertex.Normal) : Vector3.Zero;

    private JsonObject BuildDocument(Mesh mesh)
    {
        // Vertices that no triangle uses are left out, since they may hold anything.
        int[] indices = [.. mesh.Indices];
        int[] usedVertices = GltfMeshes.CompactIndices(indices);
        var vertices = Array.ConvertAll(usedVertices, index => mesh.Vertices[index]);

        var primitive = new JsonObject
        {
            ["attributes"] = AddAttributes(vertices, mesh.Bounds),
            ["indices"] = AddAccessor(indices, "SCALAR", GltfComponentType.UnsignedInt),
            ["material"] = 0,
        };
        var pbr = new JsonObject
        {
            ["metallicFactor"] = Material.Default.Metallic,
            ["roughnessFactor"] = Material.Default.Roughness,
        };
        return new JsonObject
        {
            ["scenes"] = ListOfOne("nodes", new JsonArray((JsonNode)0)),
            ["nodes"] = ListOfOne("mesh", 0),
            ["meshes"] = ListOfOne("primitives", new JsonArray(primitive)),
            ["materials"] = ListOfOne("pbrMetallicRoughness", pbr),
            ["accessors"] = new JsonArray([.. _accessors]),
            ["bufferViews"] = new JsonArray([.. _views]),
            ["buffers"] = ListOfOne("byteLength", _binary.Count),
        };
    }

    private JsonObject AddAttributes(Vertex[] vertices, Bounds bounds)
    {
        // glTF requires the accessor of positions to state their bounds.
        int positions = AddAttribute(vertices, vertex => vertex.Position, "VEC3");
        _accessors[positions]!["min"] = new JsonArray(bounds.Min.X, bounds.Min.Y, bounds.Min.Z);
        _accessors[positions]!["max"] = new JsonArray(bounds.Max.X, bounds.Max.Y, bounds.Max.Z);

        var attributes = new JsonObject { ["POSITION"] = positions };
        if (vertices.Any(vertex => vertex.Normal != default))
            attributes["NORMAL"] = AddAttribute(vertices, UnitNormalOrZero, "VEC3");
        attributes["TEXCOORD_0"] = AddAttribute(vertices, vertex => vertex.Uv, "VEC2");
        if (vertices.Any(vertex => vertex.SecondUv != vertex.Uv))
            attributes["TEXCOORD_1"] = AddAttribute(vertices, vertex => vertex.SecondUv, "VEC2");
        if (vertices.Any(vertex => vertex.Color != Vector4.One))
            attributes["COLOR_0"] = AddAttribute(vertices, vertex => vertex.Color, "VEC4");
        return attributes;
    }

    private int AddAttribute<T>(Vertex[] vertices, Func<Vertex, T> attribute, string type)
        where T : unmanaged => AddAccessor(vertices.Select(attribute).ToArray(), type, GltfComponentType.Float);

    /// <summary>Adds data with a buffer view and an accessor of its own, and returns the accessor's index.</summary>
    private int AddAccessor<T>(T[] elements, string type, GltfComponentType componentType)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(elements.AsSpan());
        var view = new JsonObject
        {
            ["buffer"] = 0,
            ["byteOffset"] = _binary.Count,
            ["byteLength"] = bytes.Length,
        };
        var accessor = new JsonObject
        {
            ["bufferView"] = _views.Count,
            ["componentType"] = (int)componentType,
            ["count"] = elements.Length,
            ["type"] = type,
        };

        _binary.AddRange(bytes);
        _views.Add(view);
        _accessors.Add(accessor);
        return _accessors.Count - 1;
    }
}
