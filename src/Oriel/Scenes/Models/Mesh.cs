namespace Oriel;

/// <summary>
/// Triangles whose fronts wind anticlockwise. A mesh never changes, and goes to the GPU once however many objects use
/// it.
/// </summary>
public sealed class Mesh
{
    /// <summary>Copies the vertices and the indices, three to a triangle.</summary>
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

    /// <summary>A cube with sides of 1 m, centred on the origin as every shape is.</summary>
    public static Mesh Box { get; } = Shapes.Box();

    /// <summary>A square with sides of 1 m in the XY plane, facing +Z. As an object it shows both sides.</summary>
    public static Mesh Quad { get; } = Shapes.Quad();

    /// <summary>A ball 1 m across.</summary>
    public static Mesh Sphere { get; } = Shapes.Sphere();

    /// <summary>A closed cylinder along Y, 1 m across and 1 m high.</summary>
    public static Mesh Cylinder { get; } = Shapes.Cone(topRadius: 0.5f);

    /// <summary>A closed cone that points along +Y, 1 m across and 1 m high.</summary>
    public static Mesh Cone { get; } = Shapes.Cone(topRadius: 0);

    internal Vertex[] Vertices { get; }

    internal int[] Indices { get; }

    internal Topology Topology { get; }

    internal bool LacksNormals { get; }

    /// <summary>Null for a rigid mesh.</summary>
    internal Deformer? Deformer { get; }

    /// <summary>Before any deformation.</summary>
    internal Bounds Bounds { get; }

    /// <summary>For ray casts. It is built when it is first asked for.</summary>
    internal TriangleTree Tree => field ??= new TriangleTree(this);
}

internal enum Topology
{
    Triangles,
    Lines,
    Points,
}
