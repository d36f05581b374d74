namespace Oriel;

/// <summary>
/// An indexed triangle mesh, whose front faces wind anticlockwise. A mesh is immutable, and is uploaded to the GPU once
/// however many objects use it.
/// </summary>
public sealed class Mesh
{
    /// <summary>Makes a mesh from copies of the vertices and the indices. Each three indices make a triangle.</summary>
    /// <exception cref="ArgumentException">
    /// The indices do not make whole triangles, an index is out of range, or a vertex is not finite.
    /// </exception>
    public Mesh(ReadOnlySpan<Vertex> vertices, ReadOnlySpan<int> indices)
        : this(vertices.ToArray(), indices.ToArray(), Topology.Triangles) { }

    internal Mesh(Vertex[] vertices, int[] indices, Topology topology, Deformer? deformer = null)
    {
        if (topology == Topology.Triangles && indices.Length % 3 != 0)
            throw new ArgumentException($"{indices.Length} indices do not make whole triangles.", nameof(indices));

        var bounds = Bounds.Empty;
        foreach (int index in indices)
        {
            if ((uint)index >= vertices.Length)
            {
                throw new ArgumentException(
                    $"Index {index} is outside the {vertices.Length} vertices.",
                    nameof(indices)
                );
            }

            if (!vertices[index].IsFinite)
                throw new ArgumentException($"Vertex {index} is not finite.", nameof(vertices));

            LacksNormals |= !Require.IsFinite(Vector3.Normalize(vertices[index].Normal));
            bounds = bounds.Including(vertices[index].Position);
        }

        Vertices = vertices;
        Indices = indices;
        Topology = topology;
        Deformer = deformer;
        Bounds = bounds;
    }

    /// <summary>A cube with sides of 1 m. Like every built-in shape, it is centred on the origin.</summary>
    public static Mesh Box { get; } = Shapes.Box();

    /// <summary>
    /// A square with sides of 1 m in the XY plane, facing +Z. An object that uses it is double-sided.
    /// </summary>
    public static Mesh Quad { get; } = Shapes.Quad();

    /// <summary>A sphere with a diameter of 1 m.</summary>
    public static Mesh Sphere { get; } = Shapes.Sphere();

    /// <summary>A closed cylinder along Y, 1 m across and 1 m high.</summary>
    public static Mesh Cylinder { get; } = Shapes.Cone(topRadius: 0.5f);

    /// <summary>A closed cone that points along +Y, 1 m across and 1 m high.</summary>
    public static Mesh Cone { get; } = Shapes.Cone(topRadius: 0);

    internal Vertex[] Vertices { get; }

    internal int[] Indices { get; }

    internal Topology Topology { get; }

    /// <summary>Whether any vertex has no usable normal, and so needs flat shading.</summary>
    internal bool LacksNormals { get; }

    /// <summary>The skin weights and morph targets, or null for a rigid mesh.</summary>
    internal Deformer? Deformer { get; }

    /// <summary>The bounds before skinning and morphing.</summary>
    internal Bounds Bounds { get; }

    /// <summary>The BVH for ray casts, which is built on first use.</summary>
    internal TriangleTree Tree => field ??= new TriangleTree(this);
}

internal enum Topology
{
    Triangles,
    Lines,
    Points,
}
