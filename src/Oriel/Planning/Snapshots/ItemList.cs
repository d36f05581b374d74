using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// The meshes of a snapshot where they stand, with the batches, looks and deformations that they refer to.
/// </summary>
internal sealed class ItemList
{
    private readonly List<Item> _items = [];
    private readonly List<Batch> _batches = [];
    private readonly List<DrawKind> _batchKinds = [];
    private readonly List<DrawKind> _kinds = [];
    private readonly HashSet<DrawKind> _knownKinds = [];
    private readonly List<Look> _looks = [];
    private readonly List<Deformation> _deformations = [];
    private readonly List<Matrix4x4> _joints = [];
    private readonly List<float> _weights = [];
    private readonly Dictionary<Batch, int> _batchIndices = [];

    // An object in several spaces is posed and deformed once, and so are all objects that show one model at rest.
    private readonly HashSet<Animator> _advanced = [];
    private readonly Dictionary<(ModelPose Pose, int Part), int> _deformationIndices = [];
    private readonly Dictionary<(ModelPose Pose, Skin Skin), IndexRange> _jointRuns = [];

    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public ReadOnlySpan<Batch> Batches => CollectionsMarshal.AsSpan(_batches);

    /// <summary>
    /// Each kind of draw once: those of the batches, and those that objects are likely to need later.
    /// </summary>
    public ReadOnlySpan<DrawKind> Kinds => CollectionsMarshal.AsSpan(_kinds);

    /// <summary>Whether any object, shown or not, has skin or morph targets.</summary>
    public bool MayDeform
    {
        get => field || _deformations.Count > 0;
        private set;
    }

    public ShaderList Shaders { get; } = new();

    public Span<Look> Looks => CollectionsMarshal.AsSpan(_looks);

    public ReadOnlySpan<Deformation> Deformations => CollectionsMarshal.AsSpan(_deformations);

    /// <summary>Each takes a mesh's coordinates to its model's.</summary>
    public ReadOnlySpan<Matrix4x4> Joints => CollectionsMarshal.AsSpan(_joints);

    public ReadOnlySpan<float> Weights => CollectionsMarshal.AsSpan(_weights);

    public static SurfaceFeatures FeaturesOf(Material material) =>
        (material.Unlit ? SurfaceFeatures.Unlit : 0)
        | (material.DoubleSided ? SurfaceFeatures.DoubleSided : 0)
        | (
            material.Glass > 0 ? SurfaceFeatures.Glass | SurfaceFeatures.Blended | SurfaceFeatures.UsesAlpha
            : material.AlphaMode == AlphaMode.Blend ? SurfaceFeatures.Blended | SurfaceFeatures.UsesAlpha
            : material.AlphaMode == AlphaMode.Additive
                ? SurfaceFeatures.Blended | SurfaceFeatures.UsesAlpha | SurfaceFeatures.Additive
            : material.CutsOut ? SurfaceFeatures.CutOut
            : 0
        );

    /// <summary>In the mesh's own coordinates, as it is posed.</summary>
    public Bounds BoundsOf(in Batch batch) =>
        batch.Deformation < 0 ? batch.Mesh.Bounds : _deformations[batch.Deformation].Bounds;

    public ref readonly DrawKind KindOf(int batch) => ref CollectionsMarshal.AsSpan(_batchKinds)[batch];

    public Look LookOf(in Batch batch) => batch.Look < 0 ? Look.Plain : _looks[batch.Look];

    /// <summary>
    /// Items are most of a scene's memory, and a list that doubled its way to them would waste up to half of it.
    /// </summary>
    public void Clear(int expectedItems)
    {
        _items.Clear();
        _items.EnsureCapacity(expectedItems);
        _batches.Clear();
        _batchKinds.Clear();
        _kinds.Clear();
        _knownKinds.Clear();
        MayDeform = false;
        Shaders.Clear();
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
        if (sceneObject.Animator is not { } animator)
            return sceneObject.Model.Rest;
        if (_advanced.Add(animator))
            animator.Advance(timeSeconds);
        return animator.Pose;
    }

    /// <summary>Returns the index of its look, or -1 if it needs none.</summary>
    public int AddObject(SceneObject sceneObject, in Matrix4x4 placement, ModelPose pose, Scene scene)
    {
        bool fades = sceneObject.Fade != default;
        int first = _items.Count;
        int look =
            fades
            || sceneObject.Transparency != Transparency.Blend
            || sceneObject.ReceivesShadows == ShadowReceiving.Uniform
                ? _looks.Count
                : -1;
        var shared = FeaturesOf(sceneObject);
        var parts = sceneObject.Model.Parts;
        for (int i = 0; i < parts.Length; i++)
        {
            ref readonly var part = ref parts[i];
            var material = sceneObject.Material ?? part.Material;
            int deformation = part.Skin is not null || part.Mesh.Deformer?.TargetCount > 0 ? Deform(pose, part, i) : -1;
            var batch = new Batch(
                part.Mesh,
                TexturesOf(sceneObject, material),
                Finish(FeaturesOf(material) | shared, sceneObject, part.Mesh),
                look,
                deformation,
                Shaders.IndexOf(material.Shader)
            );
            Add(batch, pose.NodeToModel[part.Node] * placement, material, sceneObject.Opacity);
        }

        if (look < 0 || _items.Count == first)
            return -1;
        if (sceneObject.Transparency == Transparency.Masked && sceneObject.Pattern == 0)
            sceneObject.Pattern = ++scene.Patterns;
        var bounds = Bounds.Empty;
        foreach (ref readonly var item in Items[first..])
        {
            bounds = bounds.Including(item.Bounds);
        }
        _looks.Add(Look.Of(sceneObject, placement, bounds, new IndexRange(first, _items.Count - first)));
        return look;
    }

    /// <summary>
    /// Notes the kinds that an object will need once it is shown, and, if it names a way to fade, once it is solid or
    /// faded.
    /// </summary>
    public void Foresee(SceneObject sceneObject)
    {
        var shared = FeaturesOf(sceneObject);
        var solid = (shared & SurfaceFeatures.Fades) == 0 ? shared & ~SurfaceFeatures.Blended : shared;
        foreach (ref readonly var part in sceneObject.Model.Parts.AsSpan())
        {
            var material = sceneObject.Material ?? part.Material;
            var kind = new DrawKind(
                0,
                TexturesOf(sceneObject, material).Features,
                part.Mesh.Topology,
                material.Shader?.Code
            );
            var own =
                FeaturesOf(material)
                | ShapeFeatures(
                    part.Mesh,
                    IsMirrored(sceneObject.Model.Rest.NodeToModel[part.Node] * sceneObject.Matrix)
                );
            Note(kind with { Features = Finish(own | solid, sceneObject, part.Mesh) });
            Note(
                kind with
                {
                    Features = Finish(
                        own | shared | (sceneObject.Transparency == Transparency.Blend ? 0 : SurfaceFeatures.Blended),
                        sceneObject,
                        part.Mesh
                    ),
                }
            );
            MayDeform |= part.Mesh.Deformer is not null;
        }
    }

    /// <summary>Returns false if its numbers have overflowed, and it is left out.</summary>
    public bool Add(Batch batch, in Matrix4x4 matrix, Material material, float opacity = 1)
    {
        var bounds = BoundsOf(batch).Transformed(matrix);
        if (!Require.IsFinite(matrix) || !Require.IsFinite(bounds.HalfSize))
            return false;
        bool mirroredJoints =
            batch.Deformation >= 0
            && _deformations[batch.Deformation].Joints is { Count: > 0 } joints
            && IsMirrored(_joints[joints.First]);
        var features = batch.Features | ShapeFeatures(batch.Mesh, IsMirrored(matrix) != mirroredJoints);
        _items.Add(new Item(matrix, bounds, material, opacity, IndexOf(batch with { Features = features })));
        return true;
    }

    private static SurfaceFeatures FeaturesOf(SceneObject sceneObject) =>
        (sceneObject.Occluded ? SurfaceFeatures.Occluded : 0)
        | (sceneObject.Fade != default ? SurfaceFeatures.Fades | SurfaceFeatures.Blended : 0)
        | (sceneObject.Opacity < 1 ? SurfaceFeatures.Blended : 0)
        | (sceneObject.ReceivesShadows != ShadowReceiving.Full ? SurfaceFeatures.UniformShadow : 0);

    private static SurfaceFeatures ShapeFeatures(Mesh mesh, bool isMirrored) =>
        (isMirrored ? SurfaceFeatures.Mirrored : 0) | (mesh.LacksNormals ? SurfaceFeatures.FlatFaces : 0);

    private static TextureSet TexturesOf(SceneObject sceneObject, Material material) =>
        sceneObject.LightMap is { } lightMap ? material.Textures with { Light = lightMap } : material.Textures;

    private static bool IsMirrored(in Matrix4x4 matrix) =>
        Vector3.Dot(Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3()), matrix.Z.AsVector3()) < 0;

    private static SurfaceFeatures Finish(SurfaceFeatures features, SceneObject sceneObject, Mesh mesh)
    {
        if (mesh == Mesh.Quad)
            features |= SurfaceFeatures.DoubleSided;
        if (mesh.Topology == Topology.Points)
            features |= SurfaceFeatures.Points;

        // Light passes through these two, so they hide nothing and cast nothing in any mode.
        if ((features & (SurfaceFeatures.Glass | SurfaceFeatures.Additive)) != 0)
            return features;
        if (sceneObject.CastsShadows && mesh.Topology == Topology.Triangles)
            features |= SurfaceFeatures.CastsShadows;
        return (features & SurfaceFeatures.Blended) == 0
            ? features
            : sceneObject.Transparency switch
            {
                Transparency.Masked => features & ~SurfaceFeatures.Blended | SurfaceFeatures.Masked,
                Transparency.Translucent => features | SurfaceFeatures.Translucent,
                Transparency.CustomDepth => features | SurfaceFeatures.CustomDepth,
                _ => features,
            };
    }

    private int IndexOf(in Batch batch)
    {
        // Neighbours are often alike, and comparing is quicker than hashing.
        if (_items.Count > 0 && Batches[Items[^1].Batch] == batch)
            return Items[^1].Batch;
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_batchIndices, batch, out bool known);
        if (known)
            return index;
        _batches.Add(batch);
        _batchKinds.Add(
            new DrawKind(batch.Features, batch.Textures.Features, batch.Mesh.Topology, Shaders[batch.Shader].Code)
        );
        Note(_batchKinds[^1]);
        return index = _batches.Count - 1;
    }

    private void Note(in DrawKind kind)
    {
        if ((_kinds.Count == 0 || _kinds[^1] != kind) && _knownKinds.Add(kind))
            _kinds.Add(kind);
    }

    private int Deform(ModelPose pose, in ModelPart part, int partIndex)
    {
        if (_deformationIndices.TryGetValue((pose, partIndex), out int index))
            return index;
        IndexRange joints = default;
        if (part.Skin is { } skin && !_jointRuns.TryGetValue((pose, skin), out joints))
        {
            _jointRuns[(pose, skin)] = joints = new IndexRange(_joints.Count, skin.Nodes.Length);
            CollectionsMarshal.SetCount(_joints, joints.End);
            pose.WriteJoints(skin, CollectionsMarshal.AsSpan(_joints)[joints.First..]);
        }

        var weights = pose.WeightsOf(part);
        var bounds = part.Mesh.Deformer!.Posed(part.Mesh.Bounds, Joints.Slice(joints.First, joints.Count), weights);
        _deformations.Add(
            new Deformation(
                part.Mesh,
                joints,
                new IndexRange(_weights.Count, weights.ContainsAnyExcept(0) ? weights.Length : 0),
                bounds
            )
        );
        _weights.AddRange(weights);
        return _deformationIndices[(pose, partIndex)] = _deformations.Count - 1;
    }
}
