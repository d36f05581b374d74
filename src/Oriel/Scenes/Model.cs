namespace Oriel;

/// <summary>Meshes with their materials, as <c>Model.Load</c> reads them from glTF. A model never changes, and any number of objects can show it.</summary>
public sealed class Model
{
    /// <summary>A model of one mesh. Without a material it is white.</summary>
    public Model(Mesh mesh, Material? material = null)
        : this([ModelNode.Root], [new ModelPart(0, mesh ?? throw new ArgumentNullException(nameof(mesh)), material ?? Material.Default)], [])
    {
    }

    internal Model(ModelNode[] nodes, ModelPart[] parts, ModelAnimation[] animations)
    {
        (Nodes, Parts, Animations) = (nodes, Array.FindAll(parts, part => part.Mesh.Indices.Length > 0), animations);
        AnimationNames = Array.ConvertAll(animations, animation => animation.Name).AsReadOnly();
        RestPose = new Matrix4x4[nodes.Length];
        PoseNodes(null, 0, RestPose);
        Bounds = Bounds.Empty;
        foreach (var part in Parts) Bounds = Bounds.Including(part.Mesh.Bounds.Transformed(RestPose[part.Node]));
    }

    /// <summary>The names that <see cref="SceneObject.Animation"/> takes, in the file's order.</summary>
    public IReadOnlyList<string> AnimationNames { get; }

    /// <summary>Parents come before their children.</summary>
    internal ModelNode[] Nodes { get; }

    internal ModelPart[] Parts { get; }

    internal ModelAnimation[] Animations { get; }

    /// <summary>Node to model coordinates, for each node.</summary>
    internal Matrix4x4[] RestPose { get; }

    internal Bounds Bounds { get; }

    /// <summary>Whether it has skins or morph targets, which stay in their rest pose.</summary>
    internal bool Deforms { get; init; }

    internal void PoseNodes(ModelAnimation? animation, double timeSeconds, Span<Matrix4x4> nodeToModel)
    {
        for (int i = 0; i < Nodes.Length; i++)
        {
            var local = animation?.Sample(i, Nodes[i], timeSeconds) ?? Nodes[i].Matrix;
            nodeToModel[i] = Nodes[i].Parent < 0 ? local : local * nodeToModel[Nodes[i].Parent];
        }
    }
}

internal readonly record struct ModelPart(int Node, Mesh Mesh, Material Material);

/// <summary>A node at rest. Its translation, rotation and scale stand in for those that an animation leaves alone.</summary>
internal readonly record struct ModelNode(int Parent, Matrix4x4 Matrix, Vector3 Translation, Quaternion Rotation, Vector3 Scale)
{
    public static ModelNode Root => new(-1, Matrix4x4.Identity, Vector3.Zero, Quaternion.Identity, Vector3.One);
}
