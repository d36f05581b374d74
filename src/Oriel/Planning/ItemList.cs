using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>The meshes of a snapshot where they stand, with the batches, looks and deformations that they refer to.</summary>
internal sealed class ItemList
{
    private readonly List<Item> _items = [];
    private readonly List<Batch> _batches = [];
    private readonly List<Look> _looks = [];
    private readonly List<Deformation> _deformations = [];
    private readonly List<Matrix4x4> _joints = [];
    private readonly List<float> _weights = [];
    private readonly Dictionary<Batch, int> _batchIndices = [];

    // An object in several spaces is posed and deformed once, and so are all objects that show one model at rest.
    private readonly HashSet<Animator> _advanced = [];
    private readonly Dictionary<(ModelPose Pose, int Part), int> _deformationIndices = [];
    private readonly Dictionary<(ModelPose Pose, Skin Skin), Run> _jointRuns = [];

    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public ReadOnlySpan<Batch> Batches => CollectionsMarshal.AsSpan(_batches);

    public Span<Look> Looks => CollectionsMarshal.AsSpan(_looks);

    public ReadOnlySpan<Deformation> Deformations => CollectionsMarshal.AsSpan(_deformations);

    /// <summary>Each takes a mesh's coordinates to its model's.</summary>
    public ReadOnlySpan<Matrix4x4> Joints => CollectionsMarshal.AsSpan(_joints);

    public ReadOnlySpan<float> Weights => CollectionsMarshal.AsSpan(_weights);

    public static SurfaceTraits TraitsOf(Material material) =>
        (material.Unlit ? SurfaceTraits.Unlit : 0)
        | (material.DoubleSided ? SurfaceTraits.DoubleSided : 0)
        | (material.Glass > 0 ? SurfaceTraits.Glass | SurfaceTraits.Blended | SurfaceTraits.UsesAlpha
            : material.AlphaMode == AlphaMode.Blend ? SurfaceTraits.Blended | SurfaceTraits.UsesAlpha
            : material.AlphaMode == AlphaMode.Additive ? SurfaceTraits.Blended | SurfaceTraits.UsesAlpha | SurfaceTraits.Additive
            : material.CutsOut ? SurfaceTraits.CutOut
            : 0);

    /// <summary>In the mesh's own coordinates, as it is posed.</summary>
    public Bounds BoundsOf(in Batch batch) => batch.Deformation < 0 ? batch.Mesh.Bounds : _deformations[batch.Deformation].Bounds;

    public Look LookOf(in Batch batch) => batch.Look < 0 ? Look.Plain : _looks[batch.Look];

    public void Clear()
    {
        _items.Clear();
        _batches.Clear();
        _looks.Clear();
        _deformations.Clear();
        _joints.Clear();
        _weights.Clear();
        _batchIndices.Clear();
        _advanced.Clear();
        _deformationIndices.Clear();
        _jointRuns.Clear();
    }

    public ModelPose PoseOf(SceneObject sceneObject, double timeSeconds)
    {
        if (sceneObject.Animator is not { } animator) return sceneObject.Model.Rest;
        if (_advanced.Add(animator)) animator.Advance(timeSeconds);
        return animator.Pose;
    }

    /// <summary>Returns the index of its look, or -1 if it needs none.</summary>
    public int AddObject(SceneObject sceneObject, in Matrix4x4 placement, ModelPose pose, Scene scene)
    {
        bool fades = sceneObject.Fade != default;
        int first = _items.Count, look = fades || sceneObject.Transparency != Transparency.Blend || sceneObject.ReceivesShadows == ShadowReceiving.Uniform ? _looks.Count : -1;
        var shared = (sceneObject.Occluded ? SurfaceTraits.Occluded : 0)
            | (fades ? SurfaceTraits.Fades | SurfaceTraits.Blended : 0)
            | (sceneObject.Opacity < 1 ? SurfaceTraits.Blended : 0)
            | (sceneObject.ReceivesShadows != ShadowReceiving.Full ? SurfaceTraits.UniformShadow : 0);
        var parts = sceneObject.Model.Parts;
        for (int i = 0; i < parts.Length; i++)
        {
            ref readonly var part = ref parts[i];
            var material = sceneObject.Material ?? part.Material;
            var textures = sceneObject.LightMap is { } lightMap ? material.Textures with { Light = lightMap } : material.Textures;
            int deformation = part.Skin is not null || part.Mesh.Deformer?.TargetCount > 0 ? Deform(pose, part, i) : -1;
            var batch = new Batch(part.Mesh, textures, Finish(TraitsOf(material) | shared, sceneObject, part.Mesh), look, deformation);
            Add(batch, pose.NodeToModel[part.Node] * placement, material, sceneObject.Opacity);
        }

        if (look < 0 || _items.Count == first) return -1;
        if (sceneObject.Transparency == Transparency.Masked && sceneObject.Pattern == 0) sceneObject.Pattern = ++scene.Patterns;
        var bounds = Bounds.Empty;
        foreach (ref readonly var item in Items[first..]) bounds = bounds.Including(item.Bounds);
        _looks.Add(Look.Of(sceneObject, placement, bounds, new Run(first, _items.Count - first)));
        return look;
    }

    /// <summary>Returns false if its numbers have overflowed, and it is left out.</summary>
    public bool Add(Batch batch, in Matrix4x4 matrix, Material material, float opacity = 1)
    {
        var bounds = BoundsOf(batch).Transformed(matrix);
        if (!Require.IsFinite(matrix) || !Require.IsFinite(bounds.HalfSize)) return false;
        bool mirroredJoints = batch.Deformation >= 0 && _deformations[batch.Deformation].Joints is { Count: > 0 } joints && IsMirrored(_joints[joints.First]);
        var traits = batch.Traits | (IsMirrored(matrix) != mirroredJoints ? SurfaceTraits.Mirrored : 0) | (batch.Mesh.LacksNormals ? SurfaceTraits.FlatFaces : 0);
        _items.Add(new Item(matrix, bounds, material, opacity, IndexOf(batch with { Traits = traits })));
        return true;
    }

    private static bool IsMirrored(in Matrix4x4 matrix) => Vector3.Dot(Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3()), matrix.Z.AsVector3()) < 0;

    private static SurfaceTraits Finish(SurfaceTraits traits, SceneObject sceneObject, Mesh mesh)
    {
        if (mesh == Mesh.Quad) traits |= SurfaceTraits.DoubleSided;
        if (mesh.Topology == Topology.Points) traits |= SurfaceTraits.Points;

        // Light passes through these two, so they hide nothing and cast nothing in any mode.
        if ((traits & (SurfaceTraits.Glass | SurfaceTraits.Additive)) != 0) return traits;
        if (sceneObject.CastsShadows && mesh.Topology == Topology.Triangles) traits |= SurfaceTraits.CastsShadows;
        return (traits & SurfaceTraits.Blended) == 0 ? traits : sceneObject.Transparency switch
        {
            Transparency.Masked => traits & ~SurfaceTraits.Blended | SurfaceTraits.Masked,
            Transparency.Translucent => traits | SurfaceTraits.Translucent,
            Transparency.CustomDepth => traits | SurfaceTraits.CustomDepth,
            _ => traits,
        };
    }

    private int IndexOf(in Batch batch)
    {
        // Neighbours are often alike, and comparing is quicker than hashing.
        if (_items.Count > 0 && Batches[Items[^1].Batch] == batch) return Items[^1].Batch;
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_batchIndices, batch, out bool known);
        if (known) return index;
        _batches.Add(batch);
        return index = _batches.Count - 1;
    }

    private int Deform(ModelPose pose, in ModelPart part, int partIndex)
    {
        if (_deformationIndices.TryGetValue((pose, partIndex), out int index)) return index;
        Run joints = default;
        if (part.Skin is { } skin && !_jointRuns.TryGetValue((pose, skin), out joints))
        {
            _jointRuns[(pose, skin)] = joints = new Run(_joints.Count, skin.Nodes.Length);
            CollectionsMarshal.SetCount(_joints, joints.End);
            pose.WriteJoints(skin, CollectionsMarshal.AsSpan(_joints)[joints.First..]);
        }

        var weights = pose.WeightsOf(part);
        var bounds = part.Mesh.Deformer!.Posed(part.Mesh.Bounds, Joints.Slice(joints.First, joints.Count), weights);
        _deformations.Add(new Deformation(part.Mesh, joints, new Run(_weights.Count, weights.ContainsAnyExcept(0) ? weights.Length : 0), bounds));
        _weights.AddRange(weights);
        return _deformationIndices[(pose, partIndex)] = _deformations.Count - 1;
    }
}
