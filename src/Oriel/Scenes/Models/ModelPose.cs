namespace Oriel;

/// <summary>
/// The transforms of a model's nodes and the weights of its morph targets. It starts as the rest pose.
/// </summary>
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

    /// <summary>Each node's transform, relative to its parent.</summary>
    public NodeTransform[] Locals { get; }

    /// <summary>The weight of each entry in <see cref="Model.Morphs"/>.</summary>
    public float[] Weights { get; }

    /// <summary>Each node's transform in the model's coordinates, as of the last <see cref="Compose"/>.</summary>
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

    /// <summary>
    /// Blends another pose into this one. A fraction of 0 gives the other pose, and 1 keeps this one.
    /// </summary>
    public void MixFrom(ModelPose other, float fraction)
    {
        for (int i = 0; i < Locals.Length; i++)
        {
            Locals[i] = NodeTransform.Interpolate(other.Locals[i], Locals[i], fraction);
        }
        for (int i = 0; i < Weights.Length; i++)
        {
            Weights[i] = float.Lerp(other.Weights[i], Weights[i], fraction);
        }
    }

    /// <summary>
    /// Computes <see cref="NodeToModel"/> down the hierarchy. <paramref name="joints"/> holds the app's overrides: it
    /// is empty, or has an entry for every node.
    /// </summary>
    public void Compose(ReadOnlySpan<Joint?> joints)
    {
        for (int i = 0; i < Locals.Length; i++)
        {
            ref readonly var node = ref _model.Nodes[i];
            var joint = joints.IsEmpty ? null : joints[i];
            var parts = joint?.Override(Locals[i]) ?? Locals[i];

            // A node at rest uses its own matrix, which may have a shear that its decomposition lacks.
            var local = parts == node.Parts ? node.Matrix : parts.Matrix;
            NodeToModel[i] = node.Parent < 0 ? local : local * NodeToModel[node.Parent];

            // A pose in the model's coordinates replaces everything but the scale.
            if (joint?.Pose is { } pose)
                NodeToModel[i] = Matrix4x4.CreateScale(NodeTransform.Of(NodeToModel[i]).Scale) * pose.Matrix;
        }
    }

    public ReadOnlySpan<float> WeightsOf(in ModelPart part) =>
        Weights.AsSpan(part.FirstMorph, part.Mesh.Deformer?.TargetCount ?? 0);

    /// <summary>Writes the skinning matrices, which go from the mesh's coordinates to the model's.</summary>
    public void WriteJoints(Skin skin, Span<Matrix4x4> joints)
    {
        for (int i = 0; i < skin.Nodes.Length; i++)
        {
            joints[i] = skin.InverseBinds[i] * NodeToModel[skin.Nodes[i]];
        }
    }

    /// <summary>Computes the bounds of the posed model. This allocates, so it must not be called in a frame.</summary>
    public Bounds ComputeBounds()
    {
        var bounds = Bounds.Empty;
        foreach (var part in _model.Parts)
        {
            var joints = new Matrix4x4[part.Skin?.Nodes.Length ?? 0];
            if (part.Skin is { } skin)
                WriteJoints(skin, joints);

            var mesh = part.Mesh;
            var posed = mesh.Deformer?.PosedBounds(mesh.Bounds, joints, WeightsOf(part)) ?? mesh.Bounds;
            bounds = bounds.Including(posed.Transformed(NodeToModel[part.Node]));
        }

        return bounds;
    }
}
