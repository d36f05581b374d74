using SharpGLTF.Schema2;

namespace Oriel.Files;

/// <summary>Flattens a glTF scene's nodes, with their animations, into a model.</summary>
internal sealed class GltfNodes(ModelRoot root, string path)
{
    private readonly GltfMeshes _meshes = new(new GltfMaterials(path), path);
    private readonly List<ModelNode> _nodes = [ModelNode.Root];
    private readonly List<ModelPart> _parts = [];
    private readonly Dictionary<Node, int> _indices = [];

    public Model ToModel()
    {
        var scene = root.DefaultScene ?? (root.LogicalScenes.Count > 0 ? root.LogicalScenes[0] : null);
        var waiting = new Queue<(Node Node, int Parent)>((scene?.VisualChildren ?? []).Select(node => (node, 0)));
        while (waiting.TryDequeue(out var next))
        {
            int index = Add(next.Node, next.Parent);
            foreach (var child in next.Node.VisualChildren) waiting.Enqueue((child, index));
        }

        return new Model([.. _nodes], [.. _parts], [.. root.LogicalAnimations.Select(ReadAnimation)])
        {
            Deforms = _indices.Keys.Any(node => node.Skin is not null || node.Mesh?.Primitives.Any(part => part.MorphTargetsCount > 0) == true),
        };
    }

    private int Add(Node node, int parent)
    {
        int index = _nodes.Count;
        if (!_indices.TryAdd(node, index)) throw new InputException(path, $"nodes[{node.LogicalIndex}]", "the node has two parents, or is its own ancestor");
        if (!Require.IsFinite(node.LocalMatrix)) throw new InputException(path, $"nodes[{node.LogicalIndex}]", "its transform is not finite");
        var local = node.LocalTransform;
        _nodes.Add(local.IsSRT
            ? new ModelNode(parent, local.Matrix, local.Translation, local.Rotation, local.Scale)
            : ModelNode.Root with { Parent = parent, Matrix = local.Matrix });
        if (node.Mesh is null) return index;

        // A skinned mesh is placed by its joints alone, whatever node holds it.
        foreach (int holder in node.Skin is not null ? [0] : Instances(node, index))
        {
            foreach (var (mesh, material) in _meshes.Of(node)) _parts.Add(new ModelPart(holder, mesh, material));
        }

        return index;
    }

    private IEnumerable<int> Instances(Node node, int index)
    {
        if (node.GetGpuInstancing() is not { } instancing) return [index];
        int first = _nodes.Count;
        for (int i = 0; i < instancing.Count; i++) _nodes.Add(ModelNode.Root with { Parent = index, Matrix = instancing.GetLocalMatrix(i) });
        return Enumerable.Range(first, instancing.Count);
    }

    private ModelAnimation ReadAnimation(Animation animation)
    {
        var channels = new NodeChannels[_nodes.Count];
        foreach (var channel in animation.Channels)
        {
            if (channel.TargetNode is null || !_indices.TryGetValue(channel.TargetNode, out int node)) continue;
            channels[node] = channel.TargetNodePath switch
            {
                PropertyPath.translation => channels[node] with { Translation = Read(channel.GetTranslationSampler(), value => value.AsVector4(), Interpolation.Linear) },
                PropertyPath.rotation => channels[node] with { Rotation = Read(channel.GetRotationSampler(), value => value.AsVector4(), Interpolation.Spherical) },
                PropertyPath.scale => channels[node] with { Scale = Read(channel.GetScaleSampler(), value => value.AsVector4(), Interpolation.Linear) },
                _ => channels[node],
            };
        }

        return new ModelAnimation(string.IsNullOrEmpty(animation.Name) ? $"{animation.LogicalIndex}" : animation.Name, animation.Duration, channels);
    }

    private static Keyframes? Read<T>(IAnimationSampler<T> sampler, Func<T, Vector4> convert, Interpolation between)
    {
        if (sampler.InterpolationMode == AnimationInterpolationMode.CUBICSPLINE)
        {
            var cubic = sampler.GetCubicKeys().ToList();
            var values = cubic.SelectMany(key => new[] { key.Value.TangentIn, key.Value.Value, key.Value.TangentOut }).Select(convert);
            return cubic.Count == 0 ? null : new Keyframes([.. cubic.Select(key => key.Key)], [.. values], Interpolation.Cubic);
        }

        var keys = sampler.GetLinearKeys().ToList();
        var mode = sampler.InterpolationMode == AnimationInterpolationMode.STEP ? Interpolation.Step : between;
        return keys.Count == 0 ? null : new Keyframes([.. keys.Select(key => key.Key)], [.. keys.Select(key => convert(key.Value))], mode);
    }
}
