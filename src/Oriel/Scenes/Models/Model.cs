namespace Oriel;

/// <summary>
/// Meshes with their materials, as <c>Model.Load</c> reads them from glTF. A model never changes, and any number of
/// objects can show it.
/// </summary>
public sealed partial class Model
{
    private PortalSurface? _portalSurface;

    /// <summary>A model of one mesh. Without a material it is white.</summary>
    public Model(Mesh mesh, Material? material = null)
        : this(
            [ModelNode.Root],
            [new ModelPart(0, mesh ?? throw new ArgumentNullException(nameof(mesh)), material ?? Material.Default)],
            [],
            []
        ) { }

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
        Bounds = Rest.Measure();
    }

    /// <summary>The names that <see cref="SceneObject.Animation"/> takes, in the file's order.</summary>
    public IReadOnlyList<string> AnimationNames { get; }

    /// <summary>The names that <see cref="SceneObject.Joint"/> takes: those of all the model's nodes.</summary>
    public IReadOnlyList<string> JointNames { get; }

    /// <summary>
    /// The names that <see cref="SceneObject.SetMorph"/> takes. A target that the file does not name goes by its
    /// number.
    /// </summary>
    public IReadOnlyList<string> MorphNames { get; }

    /// <summary>Parents come before their children.</summary>
    internal ModelNode[] Nodes { get; }

    internal ModelPart[] Parts { get; }

    internal ModelAnimation[] Animations { get; }

    /// <summary>One for each target of each node that has some.</summary>
    internal ModelMorph[] Morphs { get; }

    internal ModelLight[] Lights { get; init; } = [];

    internal ModelPortal[] Portals { get; init; } = [];

    /// <summary>Whether it goes to the GPU a piece in each frame, and is drawn only once it is all there.</summary>
    internal bool Streams { get; set; }

    /// <summary>The full path of its file, or null if it was made in code.</summary>
    internal string? LoadedFrom { get; set; }

    /// <summary>Made when the first portal needs it.</summary>
    internal PortalSurface PortalSurface => _portalSurface ??= PortalSurface.Of(this);

    internal bool HasPortalSurface => _portalSurface is not null;

    internal ModelPose Rest { get; }

    /// <summary>At rest.</summary>
    internal Bounds Bounds { get; }
}

/// <summary>A mesh on a node. <c>FirstMorph</c> is where its targets start among the model's.</summary>
internal readonly record struct ModelPart(
    int Node,
    Mesh Mesh,
    Material Material,
    Skin? Skin = null,
    int FirstMorph = 0
);

/// <summary>For each joint, its node, and the matrix from the mesh's coordinates to that node's.</summary>
internal sealed record Skin(int[] Nodes, Matrix4x4[] InverseBinds);

internal readonly record struct ModelMorph(string Name, float RestWeight);

/// <summary>A light at a node's origin, shining along its -Z.</summary>
internal readonly record struct ModelLight(int Node, Light Light);

/// <summary>
/// A portal on a node. A model knows no scene, so the space that it leads to is a name. <c>ExitNode</c> is -1 if there
/// is none.
/// </summary>
internal sealed record ModelPortal(int Node, Portal Portal, string? To, int ExitNode);

/// <summary>A node at rest. A matrix with shear has no exact <c>Parts</c>, so it is kept too.</summary>
internal readonly record struct ModelNode(int Parent, Matrix4x4 Matrix, NodeTransform Parts, string? Name = null)
{
    public static ModelNode Root =>
        new(-1, Matrix4x4.Identity, new NodeTransform(Vector3.Zero, Quaternion.Identity, Vector3.One));
}

internal record struct NodeTransform(Vector3 Translation, Quaternion Rotation, Vector3 Scale)
{
    public readonly Matrix4x4 Matrix =>
        Matrix4x4.CreateScale(Scale) * Matrix4x4.CreateFromQuaternion(Rotation) with { Translation = Translation };

    public static NodeTransform Of(in Matrix4x4 matrix) =>
        Matrix4x4.Decompose(matrix, out var scale, out var rotation, out _)
            ? new(matrix.Translation, Quaternion.Normalize(rotation), scale)
            : new(matrix.Translation, Quaternion.Identity, Vector3.One);

    public static NodeTransform Between(in NodeTransform from, in NodeTransform to, float fraction) =>
        from == to
            ? to
            : new(
                Vector3.Lerp(from.Translation, to.Translation, fraction),
                Quaternion.Normalize(Quaternion.Slerp(from.Rotation, to.Rotation, fraction)),
                Vector3.Lerp(from.Scale, to.Scale, fraction)
            );
}
