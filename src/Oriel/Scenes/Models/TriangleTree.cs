namespace Oriel;

/// <summary>Finds where a ray meets a mesh, through a tree of boxes that halves its triangles at each level.</summary>
internal sealed class TriangleTree
{
    private const int LeafTriangles = 4;

    private readonly Mesh _mesh;
    private readonly int[] _triangles;

    // Node n has the children 2n and 2n + 1, which share its run of triangles evenly.
    private readonly Bounds[] _boxes;

    public TriangleTree(Mesh mesh)
    {
        _mesh = mesh;
        _triangles = [.. Enumerable.Range(0, mesh.Topology == Topology.Triangles ? mesh.Indices.Length / 3 : 0)];
        _boxes = new Bounds[2 * BitOperations.RoundUpToPowerOf2((uint)(_triangles.Length / LeafTriangles + 1))];
        Build(1, _triangles, new float[_triangles.Length]);
    }

    /// <summary>
    /// The nearest triangle that the ray meets from either side within <paramref name="reach"/> lengths of its
    /// direction, or -1. It shortens the reach to it.
    /// </summary>
    public int Cast(Vector3 origin, Vector3 direction, ref float reach) =>
        _triangles.Length == 0 ? -1 : Cast(1, _triangles, origin, direction, ref reach);

    public Vector3 Corner(int triangle, int corner) => _mesh.Vertices[_mesh.Indices[3 * triangle + corner]].Position;

    private void Build(int node, Span<int> triangles, Span<float> keys)
    {
        var box = Bounds.Empty;
        foreach (int triangle in triangles)
        {
            box = box.Including(Corner(triangle, 0)).Including(Corner(triangle, 1)).Including(Corner(triangle, 2));
        }
        _boxes[node] = box;
        if (triangles.Length <= LeafTriangles)
            return;

        var size = box.HalfSize;
        int axis =
            size.X >= size.Y && size.X >= size.Z ? 0
            : size.Y >= size.Z ? 1
            : 2;
        int half = triangles.Length / 2;
        for (int i = 0; i < triangles.Length; i++)
        {
            keys[i] = (Corner(triangles[i], 0) + Corner(triangles[i], 1) + Corner(triangles[i], 2))[axis];
        }
        keys[..triangles.Length].Sort(triangles);
        Build(2 * node, triangles[..half], keys);
        Build(2 * node + 1, triangles[half..], keys);
    }

    private int Cast(int node, ReadOnlySpan<int> triangles, Vector3 origin, Vector3 direction, ref float reach)
    {
        if (!_boxes[node].Meets(origin, direction, reach))
            return -1;
        if (triangles.Length > LeafTriangles)
        {
            // The nearer half comes first, since a hit in it rules out most of the other.
            int half = triangles.Length / 2;
            int hit = -1;
            bool isBackwards = Vector3.Dot(_boxes[2 * node + 1].Centre - _boxes[2 * node].Centre, direction) < 0;
            for (int turn = 0; turn < 2; turn++)
            {
                int child = isBackwards ? 1 - turn : turn;
                if (
                    Cast(
                        2 * node + child,
                        child == 0 ? triangles[..half] : triangles[half..],
                        origin,
                        direction,
                        ref reach
                    )
                    is >= 0
                        and var nearer
                )
                {
                    hit = nearer;
                }
            }

            return hit;
        }

        int nearest = -1;
        foreach (int triangle in triangles)
        {
            // Möller and Trumbore's test.
            Vector3 corner = Corner(triangle, 0);
            Vector3 first = Corner(triangle, 1) - corner;
            Vector3 second = Corner(triangle, 2) - corner;
            Vector3 across = Vector3.Cross(direction, second);
            Vector3 up = Vector3.Cross(origin - corner, first);
            float u = Vector3.Dot(origin - corner, across);
            float v = Vector3.Dot(direction, up);
            float distance = Vector3.Dot(second, up);
            float scale = 1 / Vector3.Dot(first, across);
            if (
                u * scale >= 0
                && v * scale >= 0
                && (u + v) * scale <= 1
                && distance * scale > 0
                && distance * scale < reach
            )
            {
                nearest = triangle;
                reach = distance * scale;
            }
        }

        return nearest;
    }
}
