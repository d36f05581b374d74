using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>The meshes of a snapshot where they stand, grouped into batches for instancing.</summary>
internal sealed class ItemList
{
    private readonly List<Item> _items = [];
    private readonly List<ObjectConstants> _objects = [];

    private readonly List<Batch> _batches = [];
    private readonly List<DrawKind> _kindsOfBatches = [];
    private readonly Dictionary<Batch, int> _batchIndices = [];

    private readonly List<DrawKind> _kinds = [];
    private readonly HashSet<DrawKind> _knownKinds = [];
    private bool _expectsDeformations;

    public ReadOnlySpan<Item> Items => CollectionsMarshal.AsSpan(_items);

    public ReadOnlySpan<Batch> Batches => CollectionsMarshal.AsSpan(_batches);

    public Span<ObjectConstants> Objects => CollectionsMarshal.AsSpan(_objects);

    public DeformationList Deformations { get; } = new();

    public ShaderList Shaders { get; } = new();

    /// <summary>
    /// The distinct kinds to pre-warm: those of the batches, and those that objects are likely to need later.
    /// </summary>
    public ReadOnlySpan<DrawKind> Kinds => CollectionsMarshal.AsSpan(_kinds);

    /// <summary>Whether any object, shown or not, has a skin or morph targets.</summary>
    public bool MayDeform => _expectsDeformations || !Deformations.All.IsEmpty;

    /// <summary>The bounds of a batch's mesh as it is posed, in the mesh's own coordinates.</summary>
    public Bounds BoundsOf(in Batch batch) =>
        batch.Deformation < 0 ? batch.Mesh.Bounds : Deformations.All[batch.Deformation].Bounds;

    public ref readonly DrawKind KindOf(int batch) => ref CollectionsMarshal.AsSpan(_kindsOfBatches)[batch];

    public ObjectConstants ConstantsOf(in Batch batch) =>
        batch.Object < 0 ? ObjectConstants.Default : _objects[batch.Object];

    /// <summary>
    /// Empties the lists, and reserves room for the items. They are most of a large scene's memory, and a list that
    /// grew by doubling would waste up to half of it.
    /// </summary>
    public void Clear(int expectedItems)
    {
        _items.Clear();
        _items.EnsureCapacity(expectedItems);
        _objects.Clear();
        _batches.Clear();
        _kindsOfBatches.Clear();
        _batchIndices.Clear();
        _kinds.Clear();
        _knownKinds.Clear();
        _expectsDeformations = false;
        Deformations.Clear();
        Shaders.Clear();
    }

    /// <summary>
    /// Adds an item for each part of an object. Returns the index of its constants, or -1 if it needs none.
    /// </summary>
    public int AddObject(SceneObject sceneObject, in Matrix4x4 modelToSpace, ModelPose pose)
    {
        bool hasFade = sceneObject.Fade != default;
        bool isFaded = hasFade || sceneObject.Opacity < 1;
        bool needsConstants =
            hasFade
            || sceneObject.Transparency != Transparency.Blend
            || sceneObject.ReceivesShadows == ShadowReceiving.Uniform;
        int objectIndex = needsConstants ? _objects.Count : -1;

        int firstItem = _items.Count;
        var parts = sceneObject.Model.Parts;
        for (int i = 0; i < parts.Length; i++)
        {
            ref readonly var part = ref parts[i];
            var material = sceneObject.Material ?? part.Material;
            var batch = new Batch(
                part.Mesh,
                TexturesOf(sceneObject, material),
                StateOf(sceneObject, material, part.Mesh, hasFade, isFaded),
                Object: objectIndex,
                Deformation: Deformations.IndexOf(pose, part, i),
                Shader: Shaders.IndexOf(material.Shader)
            );
            TryAdd(batch, pose.NodeToModel[part.Node] * modelToSpace, material, sceneObject.Opacity);
        }

        if (!needsConstants || _items.Count == firstItem)
            return -1;

        var bounds = Bounds.Empty;
        foreach (ref readonly var item in Items[firstItem..])
        {
            bounds = bounds.Including(item.Bounds);
        }
        _objects.Add(
            ObjectConstants.Of(sceneObject.Fade, modelToSpace) with
            {
                Bounds = bounds,
                Items = IndexRange.Between(firstItem, _items.Count),
            }
        );
        return objectIndex;
    }

    /// <summary>
    /// Notes the kinds that an object will need once it is shown. An object that names a transparency mode is likely to
    /// change its opacity, so both its solid and its faded kinds are noted.
    /// </summary>
    public void AddExpectedKinds(SceneObject sceneObject)
    {
        bool hasFade = sceneObject.Fade != default;
        bool mayFade = hasFade || sceneObject.Opacity < 1 || sceneObject.Transparency != Transparency.Blend;
        foreach (ref readonly var part in sceneObject.Model.Parts.AsSpan())
        {
            var material = sceneObject.Material ?? part.Material;
            bool isMirrored = IsMirrored(sceneObject.Model.Rest.NodeToModel[part.Node] * sceneObject.Matrix);
            var solid = StateOf(sceneObject, material, part.Mesh, hasFade, isFaded: hasFade);
            var faded = StateOf(sceneObject, material, part.Mesh, hasFade, isFaded: mayFade);

            var kind = new DrawKind(
                default,
                TexturesOf(sceneObject, material).Features,
                part.Mesh.Topology,
                material.Shader?.Code
            );
            AddKind(kind with { State = WithShape(solid, part.Mesh, isMirrored) });
            AddKind(kind with { State = WithShape(faded, part.Mesh, isMirrored) });
            _expectsDeformations |= part.Mesh.Deformer is not null;
        }
    }

    /// <summary>Adds one item, unless its matrix or its bounds have overflowed.</summary>
    public bool TryAdd(Batch batch, in Matrix4x4 meshToSpace, Material material, float opacity = 1)
    {
        var bounds = BoundsOf(batch).Transformed(meshToSpace);
        if (!Require.IsFinite(meshToSpace) || !Require.IsFinite(bounds.HalfSize))
            return false;

        bool isMirrored = IsMirrored(meshToSpace) != HasMirroredSkin(batch);
        int batchIndex = IndexOf(batch with { State = WithShape(batch.State, batch.Mesh, isMirrored) });
        _items.Add(new Item(meshToSpace, bounds, material, opacity, batchIndex));
        return true;
    }

    private static DrawState StateOf(SceneObject sceneObject, Material material, Mesh mesh, bool hasFade, bool isFaded)
    {
        var features =
            (hasFade ? SurfaceFeatures.Fades : 0)
            | (sceneObject.ReceivesShadows != ShadowReceiving.Full ? SurfaceFeatures.UniformShadow : 0)
            | (mesh.Topology == Topology.Points ? SurfaceFeatures.Points : 0);

        bool castsShadows =
            sceneObject.CastsShadows && mesh.Topology == Topology.Triangles && !DrawState.TransmitsLight(material);
        var options =
            (sceneObject.Occluded ? DrawOptions.Occluded : 0)
            | (mesh == Mesh.Quad ? DrawOptions.DoubleSided : 0)
            | (castsShadows ? DrawOptions.CastsShadows : 0);
        return DrawState.Of(material, isFaded, sceneObject.Transparency).With(features, options);
    }

    private static DrawState WithShape(in DrawState state, Mesh mesh, bool isMirrored) =>
        state.With(mesh.LacksNormals ? SurfaceFeatures.FlatFaces : 0, isMirrored ? DrawOptions.Mirrored : 0);

    private static TextureSet TexturesOf(SceneObject sceneObject, Material material) =>
        sceneObject.LightMap is { } lightMap ? material.Textures with { Light = lightMap } : material.Textures;

    /// <summary>Whether the determinant is negative.</summary>
    private static bool IsMirrored(in Matrix4x4 matrix) =>
        Vector3.Dot(Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3()), matrix.Z.AsVector3()) < 0;

    /// <summary>A draw has only one winding order, so the first joint stands for the whole skin.</summary>
    private bool HasMirroredSkin(in Batch batch)
    {
        if (batch.Deformation < 0)
            return false;
        var joints = Deformations.All[batch.Deformation].Joints;
        return joints.Count > 0 && IsMirrored(Deformations.Joints[joints.First]);
    }

    private int IndexOf(in Batch batch)
    {
        // Consecutive items often share a batch, and comparing is quicker than hashing.
        if (_items.Count > 0 && Batches[Items[^1].Batch] == batch)
            return Items[^1].Batch;

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_batchIndices, batch, out bool isKnown);
        if (!isKnown)
        {
            index = _batches.Count;
            var kind = new DrawKind(
                batch.State,
                batch.Textures.Features,
                batch.Mesh.Topology,
                Shaders[batch.Shader].Code
            );
            _batches.Add(batch);
            _kindsOfBatches.Add(kind);
            AddKind(kind);
        }

        return index;
    }

    private void AddKind(in DrawKind kind)
    {
        bool repeatsLast = _kinds.Count > 0 && _kinds[^1] == kind;
        if (!repeatsLast && _knownKinds.Add(kind))
            _kinds.Add(kind);
    }
}
