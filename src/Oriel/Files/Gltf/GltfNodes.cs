using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>
/// Flattens a glTF file's nodes into a model. Those outside its scene are kept too, since they may be joints, but show
/// nothing.
/// </summary>
internal sealed class GltfNodes
{
    private readonly GltfFile _file;
    private readonly GltfAccessors _accessors;
    private readonly GltfMeshes _meshes;
    private readonly IReadOnlyList<JsonValue> _source;
    private readonly int[] _indices;
    private readonly Range[] _morphRuns;
    private readonly List<ModelNode> _nodes = [ModelNode.Root];
    private readonly List<ModelPart> _parts = [];
    private readonly List<ModelMorph> _morphs = [];
    private readonly List<ModelLight> _lights = [];
    private readonly List<ModelPortal> _portals = [];
    private readonly Dictionary<JsonValue, Skin> _skins = [];
    private readonly ReadContext _reading = new(NullLogger.Instance);

    public GltfNodes(GltfFile file)
    {
        var buffers = new GltfBuffers(file);
        _file = file;
        _accessors = new GltfAccessors(file, buffers);
        _source = file.List("nodes");
        _accessors.Budget();
        GltfMeshes.CheckVertexCount(file);
        _meshes = new GltfMeshes(file, _accessors, new GltfMaterials(file, new GltfTextures(file, buffers)));
        _indices = new int[_source.Count];
        _morphRuns = new Range[_source.Count];
    }

    public Model ToModel()
    {
        foreach (int shown in Flatten())
        {
            AddContents(shown);
        }
        var animations = new GltfAnimations(_file, _accessors, _indices, _morphRuns);
        var model = new Model(
            [.. _nodes],
            [.. _parts],
            [.. _file.List("animations").Select(animations.Read)],
            [.. _morphs]
        )
        {
            Lights = [.. _lights],
            Portals = [.. _portals],
        };
        for (int node = 0; node < _source.Count; node++)
        {
            if (!Require.IsFinite(model.Rest.NodeToModel[_indices[node]]))
                throw _source[node].Error("its transform, with those of its parents, is too large to hold");
        }

        return model;
    }

    /// <summary>Adds every node after its parent, and returns those that the scene shows.</summary>
    private List<int> Flatten()
    {
        int[] parents = [.. Enumerable.Repeat(-1, _source.Count)];
        for (int node = 0; node < _source.Count; node++)
        {
            foreach (int child in Nodes(_source[node]["children"]))
            {
                parents[child] = parents[child] < 0 ? node : throw _source[child].Error("the node has two parents");
            }
        }

        var scene =
            _file.Root["scene"] is { } chosen ? _file.Find("scenes", chosen)
            : _file.List("scenes") is [var first, ..] ? first
            : null;
        HashSet<int> shown = [.. scene is null ? Enumerable.Range(0, _source.Count) : Nodes(scene["nodes"])];
        var waiting = new Queue<int>(Enumerable.Range(0, _source.Count).Where(node => parents[node] < 0));
        while (waiting.TryDequeue(out int node))
        {
            _indices[node] = AddNode(
                ReadNode(_source[node], parents[node] < 0 ? 0 : _indices[parents[node]]),
                _source[node]
            );
            if (shown.Contains(parents[node]))
                shown.Add(node);
            foreach (int child in Nodes(_source[node]["children"]))
            {
                waiting.Enqueue(child);
            }
        }

        int stranded = Array.IndexOf(_indices, 0);
        for (int step = 0; stranded >= 0 && step < parents.Length; step++)
        {
            stranded = parents[stranded];
        }
        return stranded < 0 ? [.. shown.Order()] : throw _source[stranded].Error("the node is its own ancestor");
    }

    private IEnumerable<int> Nodes(JsonValue? list, int max = Limits.ModelNodes) =>
        (list?.Items(max) ?? []).Select(reference => _file.IndexIn("nodes", reference));

    private static ModelNode ReadNode(JsonValue json, int parent)
    {
        string? name = json["name"]?.RawText;
        if (json["matrix"] is { } given && ToMatrix(Numbers(given, 16)) is var matrix)
            return new ModelNode(parent, matrix, NodeTransform.Of(matrix), name);
        var parts = new NodeTransform(
            json["translation"] is { } translation ? new Vector3(Numbers(translation, 3)) : default,
            json["rotation"]?.Rotation() ?? Quaternion.Identity,
            json["scale"] is { } scale ? new Vector3(Numbers(scale, 3)) : Vector3.One
        );
        return new ModelNode(parent, parts.Matrix, parts, name);

        // A node's units need not be metres: a parent may scale them.
        static float[] Numbers(JsonValue list, int count) => list.Numbers(count, number => number.Number(-1e15, 1e15));
    }

    /// <summary>glTF lists the columns of a matrix for column vectors, which are the rows of ours.</summary>
    private static Matrix4x4 ToMatrix(ReadOnlySpan<float> n) =>
        new(n[0], n[1], n[2], 0, n[4], n[5], n[6], 0, n[8], n[9], n[10], 0, n[12], n[13], n[14], 1);

    private int AddNode(in ModelNode node, JsonValue asker)
    {
        _nodes.Add(_nodes.Count <= Limits.ModelNodes ? node : throw TooMany(asker));
        return _nodes.Count - 1;
    }

    private static InputException TooMany(JsonValue asker) =>
        asker.Error(
            $"with this, the model passes the limit of {Limits.ModelNodes} nodes, placed meshes or morph targets"
        );

    private void AddContents(int node)
    {
        var json = _source[node];
        if (GltfFile.Extension(json, "KHR_lights_punctual") is { } light)
        {
            _reading.Counts.AddLights(1, light);
            _lights.Add(new ModelLight(_indices[node], GltfLights.Read(_file, light.Required("light"))));
        }

        var mesh = json["mesh"] is { } reference ? _file.Find("meshes", reference) : null;
        var primitives = mesh is null ? [] : _meshes.Of(mesh);
        if (
            GltfPortals.Read(
                json,
                _indices[node],
                primitives.ConvertAll(primitive => primitive.Mesh),
                _nodes,
                _reading
            ) is
            { } portal
        )
        {
            _portals.Add(portal);
        }
        else if (mesh is not null)
        {
            AddMesh(node, mesh, primitives);
        }
    }

    private void AddMesh(int node, JsonValue mesh, List<(Mesh Mesh, Material Material)> primitives)
    {
        var json = _source[node];
        int firstMorph = _morphs.Count;
        int targets =
            primitives.Count == 0 ? 0 : primitives.Max(primitive => primitive.Mesh.Deformer?.TargetCount ?? 0);
        IReadOnlyList<JsonValue> weights = (json["weights"] ?? mesh["weights"])?.Items() ?? [];
        IReadOnlyList<JsonValue> names = (
            mesh["extras"] is { IsObject: true } extras ? extras["targetNames"] : null
        )?.Items() ?? [];
        for (int i = 0; i < targets; i++)
        {
            _morphs.Add(
                new ModelMorph(
                    (i < names.Count ? names[i].RawText : null) ?? $"{i}",
                    i < weights.Count ? weights[i].Number() : 0
                )
            );
        }
        _morphRuns[node] = firstMorph.._morphs.Count;

        var holders = Instances(json, _indices[node]);
        if (
            _parts.Count + (long)holders.Count * primitives.Count > Limits.ModelNodes
            || _morphs.Count > Limits.ModelNodes
        )
        {
            throw TooMany(json);
        }
        foreach (var (shape, material) in primitives)
        {
            // A skinned mesh is placed by its joints alone, whatever node holds it.
            if (json["skin"] is { } skin && shape.Deformer is { JointCount: > 0 and var joints })
            {
                _parts.Add(new ModelPart(0, shape, material, ReadSkin(skin, joints), firstMorph));
            }
            else
            {
                _parts.AddRange(holders.Select(holder => new ModelPart(holder, shape, material, null, firstMorph)));
            }
        }
    }

    private List<int> Instances(JsonValue json, int holder)
    {
        if (
            GltfFile.Extension(json, "EXT_mesh_gpu_instancing")?["attributes"] is not { } attributes
            || attributes.Members() is not [var first, ..]
        )
        {
            return [holder];
        }
        int count = _file.Find("accessors", first).Required("count").Whole(0, Limits.ModelNodes);
        Elements? translations = Attribute("TRANSLATION", 3);
        Elements? rotations = Attribute("ROTATION", 4);
        Elements? scales = Attribute("SCALE", 3);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var rotation =
                        rotations?.Vector(i) is { } given && given.LengthSquared() > 1e-12f
                            ? Quaternion.Normalize(given.AsQuaternion())
                            : Quaternion.Identity;
                    var parts = new NodeTransform(
                        translations?.Vector(i).AsVector3() ?? default,
                        rotation,
                        scales?.Vector(i).AsVector3() ?? Vector3.One
                    );
                    return AddNode(new ModelNode(holder, parts.Matrix, parts), json);
                }),
        ];

        Elements? Attribute(string name, int width) =>
            attributes[name] is { } reference ? _accessors.Read(reference, count, width) : null;
    }

    private Skin ReadSkin(JsonValue reference, int jointsNeeded)
    {
        var json = _file.Find("skins", reference);
        if (!_skins.TryGetValue(json, out var skin))
        {
            int[] joints = [.. Nodes(json.Required("joints"), Limits.SkinJoints).Select(node => _indices[node])];
            var binds = json["inverseBindMatrices"] is { } given ? _accessors.Read(given, null, 16) : null;
            if (binds?.Count < joints.Length)
                throw json.Error($"it has {joints.Length} joints, and only {binds.Count} inverse bind matrices");
            _skins[json] = skin = new Skin(
                joints,
                [.. joints.Select((_, i) => binds is null ? Matrix4x4.Identity : ToMatrix(binds[i]))]
            );
        }

        _file.Spend(64L * skin.Nodes.Length, reference);
        return jointsNeeded <= skin.Nodes.Length
            ? skin
            : throw reference.Error(
                $"the node's mesh names joint {jointsNeeded - 1}, and this skin has {skin.Nodes.Length} joints"
            );
    }
}
