namespace Oriel;

/// <summary>
/// A hierarchy of meshes with their materials and animations, as <c>Model.Load</c> reads it from a glTF file. A model
/// is immutable, and any number of objects can show it.
/// </summary>
public sealed partial class Model
{
    private PortalSurface? _portalSurface;

    /// <summary>Makes a model of one mesh. Without a material, it is white.</summary>
    public Model(Mesh mesh, Material? material = null)
        : this([ModelNode.Root], [PartOnRoot(mesh, material)], animations: [], morphs: []) { }

    internal Model(ModelNode[] nodes, ModelPart[] parts, ModelAnimation[] animations, ModelMorph[] morphs)
    {
        Nodes = nodes;
        Parts = Array.FindAll(parts, part => part.Mesh.Indices.Length > 0);
        Animations = animations;
        Morphs = morphs;

        AnimationNames = Array.ConvertAll(animations, animation => animation.Name).AsReadOnly();
        JointNames = nodes.Select(node => node.Name).OfType<string>().Distinct().ToArray().AsReadOnly();
        MorphNames = morphs.Select(morph => morph.Name).Distinct().ToArray().AsReadOnly();

        Rest = new ModelPose(this);
        Bounds = Rest.ComputeBounds();
    }

    /// <summary>The names of the animations, in the file's order, for <see cref="SceneObject.Animation"/>.</summary>
    public IReadOnlyList<string> AnimationNames { get; }

    /// <summary>The names of all the model's nodes, for <see cref="SceneObject.Joint"/>.</summary>
    public IReadOnlyList<string> JointNames { get; }

    /// <summary>
    /// The names of the morph targets (blend shapes), for <see cref="SceneObject.SetMorph"/>. A target that has no name
    /// in the file is named by its number.
    /// </summary>
    public IReadOnlyList<string> MorphNames { get; }

    /// <summary>The node hierarchy, with parents before their children.</summary>
    internal ModelNode[] Nodes { get; }

    internal ModelPart[] Parts { get; }

    internal ModelAnimation[] Animations { get; }

    /// <summary>The morph targets of all the nodes, one node after another.</summary>
    internal ModelMorph[] Morphs { get; }

    internal ModelLight[] Lights { get; init; } = [];

    internal ModelPortal[] Portals { get; init; } = [];

    /// <summary>
    /// Whether the model is uploaded to the GPU over several frames, and drawn only once it is all there.
    /// </summary>
    internal bool Streams { get; set; }

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }

    /// <summary>The model as the surface of a portal, which is built on first use.</summary>
    internal PortalSurface PortalSurface => _portalSurface ??= PortalSurface.Of(this);

    internal bool HasPortalSurface => _portalSurface is not null;

    internal ModelPose Rest { get; }

    /// <summary>The bounds in the rest pose.</summary>
    internal Bounds Bounds { get; }

    private static ModelPart PartOnRoot(Mesh mesh, Material? material)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        return new ModelPart(Node: 0, mesh, material ?? Material.Default);
    }
}

/// <summary>
/// A mesh and its material on a node (a glTF primitive). <c>FirstMorph</c> is the index of its first target in
/// <see cref="Model.Morphs"/>.
/// </summary>
internal readonly record struct ModelPart(
    int Node,
    Mesh Mesh,
    Material Material,
    Skin? Skin = null,
    int FirstMorph = 0
);

/// <summary>
/// A skeleton: for each joint, its node and its inverse bind matrix, which goes from the mesh's coordinates to that
/// node's.
/// </summary>
internal sealed record Skin(int[] Nodes, Matrix4x4[] InverseBinds);

internal readonly record struct ModelMorph(string Name, float RestWeight);

/// <summary>A light at a node's origin, shining along its -Z.</summary>
internal readonly record struct ModelLight(int Node, Light Light);

/// <summary>
/// A portal on a node. A model belongs to no scene, so <c>To</c> is the name of the destination space. <c>ExitNode</c>
/// is -1 if the portal has no exit.
/// </summary>
internal sealed record ModelPortal(int Node, Portal Portal, string? To, int ExitNode);

/// <summary>
/// A node in the rest pose. <c>Parent</c> is -1 for a root. <c>Parts</c> is the decomposition of <c>Matrix</c>; both
/// are kept, because a matrix with shear has no exact decomposition.
/// </summary>
internal readonly record struct ModelNode(int Parent, Matrix4x4 Matrix, NodeTransform Parts, string? Name = null)
{
    public static ModelNode Root =>
        new(-1, Matrix4x4.Identity, new NodeTransform(Vector3.Zero, Quaternion.Identity, Vector3.One));
}
