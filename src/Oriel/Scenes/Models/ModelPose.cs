namespace Oriel;

/// <summary>Where a model's nodes stand and how far its morph targets are applied. It starts at rest.</summary>
internal sealed class ModelPose
{
    private readonly Model _model;

    public ModelPose(Model model)
    {
        _model = model;
        Locals = new NodeTransform[model.Nodes.Length];
        NodeToModel = new Matrix4x4[model.Nodes.Length];
        Weights = new float[model.Morphs.Length];
        Reset();
        Compose([]);
    }

    /// <summary>Each within its parent.</summary>
    public NodeTransform[] Locals { get; }

    public float[] Weights { get; }

    /// <summary>As of the last <see cref="Compose"/>.</summary>
    public Matrix4x4[] NodeToModel { get; }

    public void Reset()
    {
        for (int i = 0; i < Locals.Length; i++)
        {
            Locals[i] = _model.Nodes[i].Parts;
        }
        for (int i = 0; i < Weights.Length; i++)
        {
            Weights[i] = _model.Morphs[i].RestWeight;
        }
    }

    /// <summary>Becomes a mix of the other pose and this one, with that share of this one.</summary>
    public void MixFrom(ModelPose other, float fraction)
    {
        for (int i = 0; i < Locals.Length; i++)
        {
            Locals[i] = NodeTransform.Between(other.Locals[i], Locals[i], fraction);
        }
        for (int i = 0; i < Weights.Length; i++)
        {
            Weights[i] = float.Lerp(other.Weights[i], Weights[i], fraction);
        }
    }

    /// <summary><paramref name="joints"/> is empty, or has a place for every node.</summary>
    public void Compose(ReadOnlySpan<Joint?> joints)
    {
        for (int i = 0; i < Locals.Length; i++)
        {
            ref readonly var node = ref _model.Nodes[i];
            var joint = joints.IsEmpty ? null : joints[i];
            var parts = joint?.Override(Locals[i]) ?? Locals[i];
            var local = parts == node.Parts ? node.Matrix : parts.Matrix;
            NodeToModel[i] = node.Parent < 0 ? local : local * NodeToModel[node.Parent];
            if (joint?.Pose is { } pose)
                NodeToModel[i] = Matrix4x4.CreateScale(NodeTransform.Of(NodeToModel[i]).Scale) * pose.Matrix;
        }
    }

    public ReadOnlySpan<float> WeightsOf(in ModelPart part) =>
        Weights.AsSpan(part.FirstMorph, part.Mesh.Deformer?.TargetCount ?? 0);

    /// <summary>For each joint, the matrix from the mesh's coordinates to the model's.</summary>
    public void WriteJoints(Skin skin, Span<Matrix4x4> joints)
    {
        for (int i = 0; i < skin.Nodes.Length; i++)
        {
            joints[i] = skin.InverseBinds[i] * NodeToModel[skin.Nodes[i]];
        }
    }

    /// <summary>It allocates, so it is not for use in a frame.</summary>
    public Bounds Measure()
    {
        var bounds = Bounds.Empty;
        foreach (var part in _model.Parts)
        {
            var joints = new Matrix4x4[part.Skin?.Nodes.Length ?? 0];
            if (part.Skin is { } skin)
                WriteJoints(skin, joints);
            bounds = bounds.Including(
                (part.Mesh.Deformer?.Posed(part.Mesh.Bounds, joints, WeightsOf(part)) ?? part.Mesh.Bounds).Transformed(
                    NodeToModel[part.Node]
                )
            );
        }

        return bounds;
    }
}
