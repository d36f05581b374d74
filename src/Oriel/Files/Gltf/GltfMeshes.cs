namespace Oriel.Files;

/// <summary>Turns the primitives of glTF meshes into our meshes, each once.</summary>
internal sealed class GltfMeshes(GltfFile file, GltfAccessors accessors, GltfMaterials materials)
{
    private const int Points = 0;
    private const int Lines = 1;
    private const int LineLoop = 2;
    private const int LineStrip = 3;
    private const int Triangles = 4;
    private const int TriangleStrip = 5;
    private const int TriangleFan = 6;
    private const int PrimitiveBytes = 1024;

    private readonly Dictionary<JsonValue, List<(Mesh, Material)>> _meshes = [];
    private long _vertices;

    public List<(Mesh Mesh, Material Material)> Of(JsonValue mesh) =>
        _meshes.TryGetValue(mesh, out var parts)
            ? parts
            : _meshes[mesh] = [
                .. mesh.Required("primitives")
                    .Items()
                    .Where(primitive => primitive.Required("attributes")["POSITION"] is not null)
                    .Select(Read),
            ];

    /// <summary>Before any is decoded. Primitives that share an accessor can still pass the limit later.</summary>
    public static void CheckVertexCount(GltfFile file)
    {
        long vertices = 0;
        var positions = file.List("meshes")
            .SelectMany(mesh => mesh.Required("primitives").Items())
            .Select(primitive => primitive.Required("attributes")["POSITION"])
            .OfType<JsonValue>();
        foreach (var accessor in positions.Select(reference => file.Find("accessors", reference)).Distinct())
        {
            if ((vertices += accessor.Required("count").Whole(0, int.MaxValue)) > Limits.ModelVertices)
                throw TooMany(accessor);
        }
    }

    private static InputException TooMany(JsonValue asker) =>
        asker.Error($"with this, the model passes the limit of {Limits.ModelVertices} vertices");

    private (Mesh, Material) Read(JsonValue primitive)
    {
        var attributes = primitive.Required("attributes");
        var (material, secondUvSet) = materials.Of(primitive["material"]);
        int mode = primitive["mode"]?.Whole(Points, TriangleFan) ?? Triangles;
        int count = file.Find("accessors", attributes.Required("POSITION"))
            .Required("count")
            .Whole(0, Limits.ModelVertices);
        int[] listed = primitive["indices"] is { } given
            ? accessors.ReadIndices(given, count)
            : [.. Enumerable.Range(0, count)];
        file.Spend(PrimitiveBytes + (mode is Points or Lines or Triangles ? 4L : 12L) * listed.Length, primitive);
        int[] indices = Unrolled(listed, mode);
        int[] sources = Compact(indices);
        if ((_vertices += sources.Length) > Limits.ModelVertices)
            throw TooMany(primitive);

        var topology =
            mode >= Triangles ? Topology.Triangles
            : mode == Points ? Topology.Points
            : Topology.Lines;
        var vertices = ReadVertices(attributes, count, sources, secondUvSet);
        if (
            topology == Topology.Triangles
            && material.NormalTexture is { } map
            && (attributes["TANGENT"] is null || attributes["NORMAL"] is null)
        )
        {
            (vertices, int[] split) = Tangents.Generate(vertices, indices, secondUv: map.UvSet > 0);
            sources = Array.ConvertAll(split, index => sources[index]);
        }

        // As glTF asks: points and lines without normals take no light, and show their colour and their glow.
        if (topology != Topology.Triangles && attributes["NORMAL"] is null)
            material = material with { Unlit = true, Color = material.Color + material.Emissive };
        return (
            new Mesh(
                vertices,
                indices,
                topology,
                GltfDeformers.Read(file, accessors, primitive, count, vertices, sources)
            ),
            material
        );
    }

    private Vertex[] ReadVertices(JsonValue attributes, int count, int[] sources, int secondUvSet)
    {
        Elements? positions = Attribute("POSITION", 3);
        Elements? normals = Attribute("NORMAL", 3);
        Elements? tangents = Attribute("TANGENT", 4);
        Elements? colors = Attribute("COLOR_0", 4, 3);
        Elements? uvs = Attribute("TEXCOORD_0", 2);
        Elements? secondUvs = Attribute($"TEXCOORD_{secondUvSet}", 2) ?? uvs;
        return Array.ConvertAll(sources, i => new Vertex(
            positions!.Vector(i).AsVector3(),
            normals?.Vector(i).AsVector3() ?? default,
            uvs?.Vector(i).AsVector2() ?? default
        )
        {
            SecondUv = secondUvs?.Vector(i).AsVector2() ?? default,
            Color = colors?.Vector(i, w: 1) ?? Vector4.One,
            Tangent = tangents?.Vector(i) ?? default,
        });

        Elements? Attribute(string name, params ReadOnlySpan<int> widths) =>
            attributes[name] is { } reference ? accessors.Read(reference, count, widths) : null;
    }

    /// <summary>Strips, fans and loops become plain lists. What is left over at the end is dropped.</summary>
    private static int[] Unrolled(int[] listed, int mode)
    {
        var (corners, shapes) = mode switch
        {
            Points => (1, listed.Length),
            Lines => (2, listed.Length / 2),
            LineLoop => (2, listed.Length),
            LineStrip => (2, listed.Length - 1),
            Triangles => (3, listed.Length / 3),
            _ => (3, listed.Length - 2),
        };
        int[] indices = new int[corners * Math.Max(shapes, 0)];
        for (int i = 0; i < indices.Length; i++)
        {
            var (shape, corner) = Math.DivRem(i, corners);
            indices[i] = listed[
                mode switch
                {
                    LineLoop or LineStrip => (shape + corner) % listed.Length,
                    TriangleStrip => shape + (corner == 0 || shape % 2 == 0 ? corner : 3 - corner),
                    TriangleFan => corner == 2 ? 0 : shape + corner + 1,
                    _ => i,
                }
            ];
        }

        return indices;
    }

    /// <summary>
    /// Primitives often share one large accessor. This numbers the vertices that are used, in order of use, and returns
    /// their old numbers.
    /// </summary>
    public static int[] Compact(int[] indices)
    {
        OrderedDictionary<int, bool> used = [];
        foreach (ref int index in indices.AsSpan())
        {
            used.TryAdd(index, true, out index);
        }
        return [.. used.Keys];
    }
}
