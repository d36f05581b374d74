using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>
/// Builds a model from a glTF file's node hierarchy. Nodes outside the file's scene are kept too, since they may be
/// joints, but their meshes, lights and portals are not.
/// </summary>
/// <remarks>
/// A <c>node</c> here is an index into the file's nodes. The model numbers its nodes differently: a root of its own
/// comes first, and every node follows its parent.
/// </remarks>
internal sealed class GltfNodes
{
    private const int ModelRoot = 0;
    private const int NoParent = -1;

    /// <summary>What each joint of a skinned primitive counts against the model's memory limit: one matrix.</summary>
    private const long BytesPerJoint = 64;

    private readonly GltfFile _file;
    private readonly GltfAccessors _accessors;
    private readonly GltfMeshes _meshes;
    private readonly ReadContext _context = new(NullLogger.Instance);
    private readonly Dictionary<JsonValue, Skin> _skins = [];

    // For each of the file's nodes: its JSON, its index in the model, and its range of the model's morph targets.
    private readonly IReadOnlyList<JsonValue> _fileNodes;
    private readonly int[] _modelIndices;
    private readonly Range[] _morphRanges;

    // The contents of the model.
    private readonly List<ModelNode> _nodes = [ModelNode.Root];
    private readonly List<ModelPart> _parts = [];
    private readonly List<ModelMorph> _morphs = [];
    private readonly List<ModelLight> _lights = [];
    private readonly List<ModelPortal> _portals = [];

    public GltfNodes(GltfFile file)
    {
        var buffers = new GltfBuffers(file);
        _file = file;
        _accessors = new GltfAccessors(file, buffers);
        _fileNodes = file.List("nodes");
        _modelIndices = new int[_fileNodes.Count];
        _morphRanges = new Range[_fileNodes.Count];

        // The limits are checked first, since GltfTextures starts to decode images at once.
        _accessors.ReserveAll();
        GltfMeshes.CheckVertexCount(file);
        var materials = new GltfMaterials(file, new GltfTextures(file, buffers));
        _meshes = new GltfMeshes(file, _accessors, materials);
    }

    public Model ToModel()
    {
        int[] parents = FindParents();
        var sceneNodes = SceneRoots();
        AddHierarchy(parents, sceneNodes);
        CheckForCycles(parents);

        foreach (int node in sceneNodes.Order())
        {
            AddContents(node);
        }

        var animationReader = new GltfAnimations(_file, _accessors, _modelIndices, _morphRanges);
        ModelAnimation[] animations = [.. _file.List("animations").Select(animationReader.Read)];
        var model = new Model([.. _nodes], [.. _parts], animations, [.. _morphs])
        {
            Lights = [.. _lights],
            Portals = [.. _portals],
        };

        for (int node = 0; node < _fileNodes.Count; node++)
        {
            if (!Require.IsFinite(model.Rest.NodeToModel[_modelIndices[node]]))
                throw _fileNodes[node].Error("its transform, with those of its parents, is too large to hold");
        }

        return model;
    }

    private IEnumerable<int> ReadNodeList(JsonValue? list, int max = Limits.ModelNodes) =>
        (list?.Items(max) ?? []).Select(reference => _file.IndexIn("nodes", reference));

    private IEnumerable<int> ChildrenOf(int node) => ReadNodeList(_fileNodes[node]["children"]);

    private int[] FindParents()
    {
        int[] parents = new int[_fileNodes.Count];
        Array.Fill(parents, NoParent);
        for (int node = 0; node < _fileNodes.Count; node++)
        {
            foreach (int child in ChildrenOf(node))
            {
                if (parents[child] != NoParent)
                    throw _fileNodes[child].Error("the node has two parents");
                parents[child] = node;
            }
        }

        return parents;
    }

    /// <summary>
    /// Returns the nodes that the default scene lists, or else the first scene. With no scene, it returns all.
    /// </summary>
    private HashSet<int> SceneRoots()
    {
        if (_file.Root["scene"] is { } reference)
            return [.. ReadNodeList(_file.Find("scenes", reference)["nodes"])];
        if (_file.List("scenes") is [var first, ..])
            return [.. ReadNodeList(first["nodes"])];

        return [.. Enumerable.Range(0, _fileNodes.Count)];
    }

    /// <summary>
    /// Adds the nodes to the model breadth first, and adds the descendants of the scene's nodes to their set.
    /// </summary>
    private void AddHierarchy(int[] parents, HashSet<int> sceneNodes)
    {
        var roots = Enumerable.Range(0, _fileNodes.Count).Where(node => parents[node] == NoParent);
        var queue = new Queue<int>(roots);
        while (queue.TryDequeue(out int node))
        {
            var json = _fileNodes[node];
            int parent = parents[node];
            int modelParent = parent == NoParent ? ModelRoot : _modelIndices[parent];
            _modelIndices[node] = AddNode(ReadNode(json, modelParent), json);
            if (sceneNodes.Contains(parent))
                sceneNodes.Add(node);

            foreach (int child in ChildrenOf(node))
            {
                queue.Enqueue(child);
            }
        }
    }

    /// <summary>Throws if the hierarchy has a cycle, in which case some node was not reached from any root.</summary>
    private void CheckForCycles(int[] parents)
    {
        // A node that was not reached still has the index 0, which belongs to the model's own root.
        int node = Array.IndexOf(_modelIndices, ModelRoot);
        if (node < 0)
            return;

        // It may only hang from the cycle. Going up once for every node in the file is sure to end on the cycle itself.
        for (int step = 0; step < parents.Length; step++)
        {
            node = parents[node];
        }

        throw _fileNodes[node].Error("the node is its own ancestor");
    }

    private static ModelNode ReadNode(JsonValue json, int parent)
    {
        string? name = json["name"]?.RawText;
        if (json["matrix"] is { } columns)
        {
            var matrix = ToMatrix(Numbers(columns, 16));
            return new ModelNode(parent, matrix, NodeTransform.Of(matrix), name);
        }

        var transform = new NodeTransform(
            json["translation"] is { } translation ? new Vector3(Numbers(translation, 3)) : Vector3.Zero,
            json["rotation"]?.Rotation() ?? Quaternion.Identity,
            json["scale"] is { } scale ? new Vector3(Numbers(scale, 3)) : Vector3.One
        );
        return new ModelNode(parent, transform.Matrix, transform, name);

        // The usual limit in metres does not apply, since a parent may scale a node's units.
        static float[] Numbers(JsonValue list, int count) =>
            list.Numbers(count, number => number.Number(-GltfFile.MaxMagnitude, GltfFile.MaxMagnitude));
    }

    /// <summary>
    /// Converts an affine matrix. glTF lists the columns of a matrix for column vectors, and those are the rows of a
    /// <see cref="Matrix4x4"/>, which is for row vectors.
    /// </summary>
    private static Matrix4x4 ToMatrix(ReadOnlySpan<float> numbers) =>
        Matrix4x4.Create(
            new Vector4(new Vector3(numbers[0..3]), 0),
            new Vector4(new Vector3(numbers[4..7]), 0),
            new Vector4(new Vector3(numbers[8..11]), 0),
            new Vector4(new Vector3(numbers[12..15]), 1)
        );

    /// <summary>Adds a node to the model, and returns its index there.</summary>
    private int AddNode(in ModelNode modelNode, JsonValue requester)
    {
        if (_nodes.Count > Limits.ModelNodes)
            throw TooManyNodes(requester);

        _nodes.Add(modelNode);
        return _nodes.Count - 1;
    }

    private static InputException TooManyNodes(JsonValue requester) =>
        requester.Error(
            $"with this, the model passes the limit of {Limits.ModelNodes} nodes, placed meshes or morph targets"
        );

    /// <summary>Adds a node's light, and either its portal or its mesh.</summary>
    private void AddContents(int node)
    {
        var json = _fileNodes[node];
        if (GltfFile.Extension(json, "KHR_lights_punctual") is { } light)
        {
            _context.Counts.AddLights(1, light);
            _lights.Add(new ModelLight(_modelIndices[node], GltfLights.Read(_file, light.Required("light"))));
        }

        var mesh = json["mesh"] is { } reference ? _file.Find("meshes", reference) : null;
        var primitives = mesh is null ? [] : _meshes.PrimitivesOf(mesh);
        var geometry = primitives.ConvertAll(primitive => primitive.Mesh);
        if (GltfPortals.Read(json, _modelIndices[node], geometry, _nodes, _context) is { } portal)
        {
            _portals.Add(portal);
        }
        else if (mesh is not null)
        {
            AddMesh(node, mesh, primitives);
        }
    }

    private void AddMesh(int node, JsonValue meshJson, List<(Mesh Mesh, Material Material)> primitives)
    {
        var json = _fileNodes[node];
        int firstMorph = _morphs.Count;
        int targetCount = primitives.Max(primitive => primitive.Mesh.Deformer?.TargetCount) ?? 0;
        AddMorphs(json, meshJson, targetCount);
        _morphRanges[node] = firstMorph.._morphs.Count;

        var instances = AddInstances(json, _modelIndices[node]);
        long partCount = _parts.Count + (long)instances.Count * primitives.Count;
        if (partCount > Limits.ModelNodes || _morphs.Count > Limits.ModelNodes)
            throw TooManyNodes(json);

        foreach (var (mesh, material) in primitives)
        {
            int jointCount = mesh.Deformer?.JointCount ?? 0;
            if (jointCount > 0 && json["skin"] is { } skin)
            {
                // A skinned mesh is placed by its joints alone, whatever node holds it.
                _parts.Add(new ModelPart(ModelRoot, mesh, material, GetSkin(skin, jointCount), firstMorph));
                continue;
            }

            foreach (int instance in instances)
            {
                _parts.Add(new ModelPart(instance, mesh, material, Skin: null, firstMorph));
            }
        }
    }

    /// <summary>
    /// Adds the name and the rest weight of each morph target. One without a name is named by its index.
    /// </summary>
    private void AddMorphs(JsonValue nodeJson, JsonValue meshJson, int targetCount)
    {
        var weights = (nodeJson["weights"] ?? meshJson["weights"])?.Items() ?? [];
        var names = GltfFile.Extras(meshJson)?["targetNames"]?.Items() ?? [];
        for (int i = 0; i < targetCount; i++)
        {
            string? name = i < names.Count ? names[i].RawText : null;
            float weight = i < weights.Count ? weights[i].Number() : 0;
            _morphs.Add(new ModelMorph(name ?? $"{i}", weight));
        }
    }

    /// <summary>
    /// Returns the model's nodes at which a mesh is drawn: its own node, or with EXT_mesh_gpu_instancing a new child of
    /// that for each instance.
    /// </summary>
    private List<int> AddInstances(JsonValue json, int modelIndex)
    {
        var attributes = GltfFile.Extension(json, "EXT_mesh_gpu_instancing")?["attributes"];
        if (attributes?.Members() is not [var firstAttribute, ..])
            return [modelIndex];

        int count = _file.Find("accessors", firstAttribute).Required("count").Integer(0, Limits.ModelNodes);
        var translations = Attribute("TRANSLATION", components: 3);
        var rotations = Attribute("ROTATION", components: 4);
        var scales = Attribute("SCALE", components: 3);

        List<int> instances = new(count);
        for (int i = 0; i < count; i++)
        {
            var translation = translations?.Vector(i).AsVector3() ?? Vector3.Zero;
            var rotation = ToRotationOrIdentity(rotations?.Vector(i) ?? Vector4.Zero);
            var scale = scales?.Vector(i).AsVector3() ?? Vector3.One;
            var transform = new NodeTransform(translation, rotation, scale);
            instances.Add(AddNode(new ModelNode(modelIndex, transform.Matrix, transform), json));
        }

        return instances;

        AccessorData? Attribute(string name, int components) =>
            attributes[name] is { } reference ? _accessors.Read(reference, count, components) : null;
    }

    private static Quaternion ToRotationOrIdentity(Vector4 xyzw) =>
        xyzw.LengthSquared() > JsonValue.ZeroRotationLengthSquared
            ? Quaternion.Normalize(xyzw.AsQuaternion())
            : Quaternion.Identity;

    private Skin GetSkin(JsonValue reference, int jointsNeeded)
    {
        var json = _file.Find("skins", reference);
        if (!_skins.TryGetValue(json, out var skin))
        {
            skin = ReadSkin(json);
            _skins[json] = skin;
        }

        int jointCount = skin.Nodes.Length;
        _file.Reserve(BytesPerJoint * jointCount, reference);
        if (jointsNeeded > jointCount)
        {
            throw reference.Error(
                $"the node's mesh names joint {jointsNeeded - 1}, and this skin has {jointCount} joints"
            );
        }

        return skin;
    }

    private Skin ReadSkin(JsonValue json)
    {
        int[] joints =
        [
            .. ReadNodeList(json.Required("joints"), Limits.SkinJoints).Select(node => _modelIndices[node]),
        ];
        if (json["inverseBindMatrices"] is not { } reference)
            return new Skin(joints, [.. Enumerable.Repeat(Matrix4x4.Identity, joints.Length)]);

        var matrices = _accessors.Read(reference, count: null, components: 16);
        if (matrices.Count < joints.Length)
            throw json.Error($"it has {joints.Length} joints, and only {matrices.Count} inverse bind matrices");

        return new Skin(joints, [.. Enumerable.Range(0, joints.Length).Select(i => ToMatrix(matrices[i]))]);
    }
}
