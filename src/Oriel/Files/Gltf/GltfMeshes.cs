namespace Oriel.Files;

/// <summary>Converts the primitives of glTF meshes, each once.</summary>
internal sealed class GltfMeshes(GltfFile file, GltfAccessors accessors, GltfMaterials materials)
{
    /// <summary>What a primitive's own objects count against the model's memory limit.</summary>
    private const int BytesPerPrimitive = 1024;

    private readonly GltfDeformers _deformers = new(file, accessors);
    private readonly Dictionary<JsonValue, List<(Mesh, Material)>> _meshes = [];
    private long _vertexCount;

    /// <summary>A primitive's "mode", by glTF's codes.</summary>
    private enum Mode
    {
        Points = 0,
        Lines = 1,
        LineLoop = 2,
        LineStrip = 3,
        Triangles = 4,
        TriangleStrip = 5,
        TriangleFan = 6,
    }

    /// <summary>
    /// Refuses a model with too many vertices before any is decoded. It counts each accessor once, so primitives that
    /// share one can still pass the limit later.
    /// </summary>
    public static void CheckVertexCount(GltfFile file)
    {
        var positionAccessors = file.List("meshes")
            .SelectMany(mesh => mesh.Required("primitives").Items())
            .Select(PositionsOf)
            .OfType<JsonValue>()
            .Select(reference => file.Find("accessors", reference))
            .Distinct();

        long vertexCount = 0;
        foreach (var accessor in positionAccessors)
        {
            vertexCount += accessor.Required("count").Integer(0, int.MaxValue);
            if (vertexCount > Limits.ModelVertices)
                throw TooManyVertices(accessor);
        }
    }

    /// <summary>
    /// Renumbers indices in place so that they count only the vertices that are used, in order of first use, and
    /// returns the old index of each. Primitives often share one large accessor, of which each uses a part.
    /// </summary>
    public static int[] CompactIndices(int[] indices)
    {
        // The dictionary serves as an ordered set: the position of an old index in it is the new index.
        OrderedDictionary<int, bool> used = [];
        for (int i = 0; i < indices.Length; i++)
        {
            used.TryAdd(indices[i], true, out int position);
            indices[i] = position;
        }

        return [.. used.Keys];
    }

    /// <summary>Returns the primitives of a mesh. Those without positions are skipped, as glTF asks.</summary>
    public List<(Mesh Mesh, Material Material)> PrimitivesOf(JsonValue mesh)
    {
        if (!_meshes.TryGetValue(mesh, out var primitives))
        {
            var drawable = mesh.Required("primitives").Items().Where(primitive => PositionsOf(primitive) is not null);
            primitives = [.. drawable.Select(ReadPrimitive)];
            _meshes[mesh] = primitives;
        }

        return primitives;
    }

    private static JsonValue? PositionsOf(JsonValue primitive) => primitive.Required("attributes")["POSITION"];

    private static InputException TooManyVertices(JsonValue requester) =>
        requester.Error($"with this, the model passes the limit of {Limits.ModelVertices} vertices");

    private (Mesh, Material) ReadPrimitive(JsonValue primitive)
    {
        var attributes = primitive.Required("attributes");
        var (material, secondUvSet) = materials.Get(primitive["material"]);
        var mode = (Mode?)primitive["mode"]?.Integer(0, (int)Mode.TriangleFan) ?? Mode.Triangles;
        var positions = file.Find("accessors", attributes.Required("POSITION"));
        int count = positions.Required("count").Integer(0, Limits.ModelVertices);

        // For each vertex of the mesh, sources holds its index in the primitive's accessors.
        int[] indices = ReadIndices(primitive, mode, count);
        int[] sources = CompactIndices(indices);
        _vertexCount += sources.Length;
        if (_vertexCount > Limits.ModelVertices)
            throw TooManyVertices(primitive);

        var topology = TopologyOf(mode);
        var vertices = ReadVertices(attributes, count, sources, secondUvSet);
        bool hasNormals = attributes["NORMAL"] is not null;
        bool hasTangents = hasNormals && attributes["TANGENT"] is not null;
        if (topology == Topology.Triangles && !hasTangents && material.NormalTexture is { } normalMap)
        {
            // Generating tangents may split vertices, so the sources follow.
            (vertices, int[] originals) = Tangents.Generate(vertices, indices, secondUv: normalMap.UvSet > 0);
            sources = Array.ConvertAll(originals, original => sources[original]);
        }

        // As glTF asks, points and lines without normals are not lit, and show their base colour plus their emission.
        if (topology != Topology.Triangles && !hasNormals)
            material = material with { Unlit = true, Color = material.Color + material.Emissive };

        var deformer = _deformers.Read(primitive, count, vertices, sources);
        return (new Mesh(vertices, indices, topology, deformer), material);
    }

    private static Topology TopologyOf(Mode mode) =>
        mode switch
        {
            Mode.Points => Topology.Points,
            Mode.Lines or Mode.LineLoop or Mode.LineStrip => Topology.Lines,
            _ => Topology.Triangles,
        };

    private int[] ReadIndices(JsonValue primitive, Mode mode, int vertexCount)
    {
        int[] stored = primitive["indices"] is { } reference
            ? accessors.ReadIndices(reference, vertexCount)
            : [.. Enumerable.Range(0, vertexCount)];

        // As a list, a strip, a fan or a loop has up to three times as many indices.
        long growth = mode is Mode.Points or Mode.Lines or Mode.Triangles ? 1 : 3;
        file.Reserve(BytesPerPrimitive + growth * stored.Length * sizeof(int), primitive);
        return ToListTopology(stored, mode);
    }

    /// <summary>
    /// Turns strips, fans and loops into plain lists. Indices that are left over at the end are dropped.
    /// </summary>
    private static int[] ToListTopology(int[] stored, Mode mode)
    {
        var (cornersPerShape, shapeCount) = mode switch
        {
            Mode.Points => (1, stored.Length),
            Mode.Lines => (2, stored.Length / 2),
            Mode.LineLoop => (2, stored.Length),
            Mode.LineStrip => (2, stored.Length - 1),
            Mode.Triangles => (3, stored.Length / 3),
            _ => (3, stored.Length - 2),
        };

        int[] indices = new int[cornersPerShape * Math.Max(shapeCount, 0)];
        for (int i = 0; i < indices.Length; i++)
        {
            var (shape, corner) = Math.DivRem(i, cornersPerShape);
            int position = mode switch
            {
                Mode.LineLoop or Mode.LineStrip => (shape + corner) % stored.Length,

                // Every other triangle of a strip swaps its last two corners, to keep the winding.
                Mode.TriangleStrip when shape % 2 == 1 && corner > 0 => shape + 3 - corner,
                Mode.TriangleStrip => shape + corner,

                // The last corner of each triangle of a fan is the hub.
                Mode.TriangleFan => corner == 2 ? 0 : shape + corner + 1,
                _ => i,
            };
            indices[i] = stored[position];
        }

        return indices;
    }

    private Vertex[] ReadVertices(JsonValue attributes, int count, int[] sources, int secondUvSet)
    {
        var positions = Attribute("POSITION", components: 3)!;
        var normals = Attribute("NORMAL", components: 3);
        var tangents = Attribute("TANGENT", components: 4);
        var colors = Attribute("COLOR_0", components: [4, 3]);
        var uvs = Attribute("TEXCOORD_0", components: 2);
        var secondUvs = Attribute($"TEXCOORD_{secondUvSet}", components: 2) ?? uvs;
        return Array.ConvertAll(sources, VertexAt);

        AccessorData? Attribute(string name, params ReadOnlySpan<int> components) =>
            attributes[name] is { } reference ? accessors.Read(reference, count, components) : null;

        Vertex VertexAt(int index)
        {
            var position = positions.Vector(index).AsVector3();
            var normal = normals?.Vector(index).AsVector3() ?? default;
            var uv = uvs?.Vector(index).AsVector2() ?? default;
            return new Vertex(position, normal, uv)
            {
                SecondUv = secondUvs?.Vector(index).AsVector2() ?? default,
                Color = colors?.Vector(index, w: 1) ?? Vector4.One,
                Tangent = tangents?.Vector(index) ?? default,
            };
        }
    }
}
