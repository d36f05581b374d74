namespace Oriel;

/// <summary>
/// A bounding volume hierarchy (BVH) for ray casts against a mesh. Each node splits its triangles at the median along
/// its longest axis.
/// </summary>
internal sealed class TriangleTree
{
    private const int LeafTriangles = 4;
    private const int Root = 1;
    private const int NoHit = -1;

    private readonly Mesh _mesh;
    private readonly int[] _triangles;

    // The tree is implicit: node n has the children 2n and 2n + 1, which each take half of its range of _triangles.
    private readonly Bounds[] _boxes;

    public TriangleTree(Mesh mesh)
    {
        int count = mesh.Topology == Topology.Triangles ? mesh.Indices.Length / 3 : 0;
        uint maxLeaves = BitOperations.RoundUpToPowerOf2((uint)(count / LeafTriangles + 1));

        _mesh = mesh;
        _triangles = [.. Enumerable.Range(0, count)];
        _boxes = new Bounds[2 * maxLeaves];
        Build(Root, _triangles, sortKeys: new float[count]);
    }

    /// <summary>Returns the nearest triangle that a ray hits, from either side, or -1 if there is none.</summary>
    /// <param name="origin">The start of the ray.</param>
    /// <param name="direction">The direction of the ray, of any length.</param>
    /// <param name="reach">
    /// The greatest distance, in lengths of the direction. A hit sets it to its own distance.
    /// </param>
    public int Cast(Vector3 origin, Vector3 direction, ref float reach) =>
        _triangles.Length == 0 ? NoHit : CastNode(Root, _triangles, origin, direction, ref reach);

    public Vector3 Corner(int triangle, int corner) => _mesh.Vertices[_mesh.Indices[3 * triangle + corner]].Position;

    private static int LongestAxis(Vector3 size)
    {
        if (size.X >= size.Y && size.X >= size.Z)
            return 0;
        return size.Y >= size.Z ? 1 : 2;
    }

    private void Build(int node, Span<int> triangles, Span<float> sortKeys)
    {
        var box = Bounds.Empty;
        foreach (int triangle in triangles)
        {
            box = box.Including(Corner(triangle, 0)).Including(Corner(triangle, 1)).Including(Corner(triangle, 2));
        }

        _boxes[node] = box;
        if (triangles.Length <= LeafTriangles)
            return;

        // The sum of a triangle's corners sorts as its centroid does.
        int axis = LongestAxis(box.HalfSize);
        for (int i = 0; i < triangles.Length; i++)
        {
            sortKeys[i] = (Corner(triangles[i], 0) + Corner(triangles[i], 1) + Corner(triangles[i], 2))[axis];
        }

        sortKeys[..triangles.Length].Sort(triangles);

        int half = triangles.Length / 2;
        Build(2 * node, triangles[..half], sortKeys);
        Build(2 * node + 1, triangles[half..], sortKeys);
    }

    private int CastNode(int node, ReadOnlySpan<int> triangles, Vector3 origin, Vector3 direction, ref float reach)
    {
        if (!_boxes[node].IntersectsRay(origin, direction, reach))
            return NoHit;
        if (triangles.Length <= LeafTriangles)
            return CastLeaf(triangles, origin, direction, ref reach);

        // The nearer child is visited first, since a hit in it rules out most of the other.
        int left = 2 * node;
        int right = left + 1;
        int half = triangles.Length / 2;
        bool isRightNearer = Vector3.Dot(_boxes[right].Centre - _boxes[left].Centre, direction) < 0;
        int firstHit;
        int secondHit;
        if (isRightNearer)
        {
            firstHit = CastNode(right, triangles[half..], origin, direction, ref reach);
            secondHit = CastNode(left, triangles[..half], origin, direction, ref reach);
        }
        else
        {
            firstHit = CastNode(left, triangles[..half], origin, direction, ref reach);
            secondHit = CastNode(right, triangles[half..], origin, direction, ref reach);
        }

        // The first hit has shortened the reach, so a second hit is nearer.
        return secondHit != NoHit ? secondHit : firstHit;
    }

    /// <summary>
    /// Tests each triangle with the method of Möller and Trumbore, "Fast, Minimum Storage Ray/Triangle Intersection"
    /// (1997).
    /// </summary>
    private int CastLeaf(ReadOnlySpan<int> triangles, Vector3 origin, Vector3 direction, ref float reach)
    {
        int nearest = NoHit;
        foreach (int triangle in triangles)
        {
            var corner = Corner(triangle, 0);
            var edge1 = Corner(triangle, 1) - corner;
            var edge2 = Corner(triangle, 2) - corner;
            var p = Vector3.Cross(direction, edge2);
            var q = Vector3.Cross(origin - corner, edge1);
            float inverseDeterminant = 1 / Vector3.Dot(edge1, p);

            // These are the barycentric coordinates, times the determinant.
            float u = Vector3.Dot(origin - corner, p);
            float v = Vector3.Dot(direction, q);
            bool isInside =
                u * inverseDeterminant >= 0 && v * inverseDeterminant >= 0 && (u + v) * inverseDeterminant <= 1;

            float distance = Vector3.Dot(edge2, q) * inverseDeterminant;
            if (isInside && distance > 0 && distance < reach)
            {
                nearest = triangle;
                reach = distance;
            }
        }

        return nearest;
    }
}
