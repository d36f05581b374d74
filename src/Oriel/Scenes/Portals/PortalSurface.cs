namespace Oriel;

/// <summary>
/// A portal's triangles. A flat surface is stored in the plane z = 0, facing +Z, so that a rectangle and any other
/// outline are handled alike. <paramref name="ToPortal"/> transforms it to the portal's own coordinates.
/// </summary>
internal sealed record PortalSurface(Mesh Mesh, Matrix4x4 ToPortal, bool IsFlat)
{
    // Modelling tools export planes a little bent. A mesh is flat to within this fraction of its diagonal.
    private const float FlatTolerance = 1e-3f;

    public bool IsEmpty => Mesh.Indices.Length == 0;

    public static PortalSurface Rectangle(Vector3 size) => new(Mesh.Quad, Matrix4x4.CreateScale(size), IsFlat: true);

    public static PortalSurface Of(Model model)
    {
        var corners = Corners(model);
        var (origin, along, normal) = LargestTriangle(corners);
        if (normal == Vector3.Zero)
            return new PortalSurface(new Mesh([], []), Matrix4x4.Identity, IsFlat: true);

        float tolerance = FlatTolerance * 2 * model.Bounds.HalfSize.Length();
        if (corners.Exists(corner => MathF.Abs(Vector3.Dot(corner - origin, normal)) > tolerance))
            return new PortalSurface(ToMesh(corners), Matrix4x4.Identity, IsFlat: false);

        var across = Vector3.Cross(normal, along);
        var flattened = corners.ConvertAll(corner =>
        {
            var offset = corner - origin;
            return new Vector3(Vector3.Dot(offset, along), Vector3.Dot(offset, across), 0);
        });
        return new PortalSurface(ToMesh(flattened), Matrix4x4.CreateWorld(origin, -normal, across), IsFlat: true);
    }

    /// <summary>Whether a point of the plane z = 0 lies in the opening.</summary>
    public bool Contains(Vector2 point)
    {
        for (int i = 0; i < Mesh.Indices.Length; i += 3)
        {
            Vector2 a = Corner(i) - point;
            Vector2 b = Corner(i + 1) - point;
            Vector2 c = Corner(i + 2) - point;

            // The point is inside a front-facing triangle if no edge function is negative.
            float ab = Vector2.Cross(a, b);
            float bc = Vector2.Cross(b, c);
            float ca = Vector2.Cross(c, a);
            if (ab >= 0 && bc >= 0 && ca >= 0 && ab + bc + ca > 0)
                return true;
        }

        return false;
    }

    private Vector2 Corner(int index) => Mesh.Vertices[Mesh.Indices[index]].Position.AsVector2();

    /// <summary>The three corners of each of a model's triangles, in the rest pose.</summary>
    private static List<Vector3> Corners(Model model)
    {
        List<Vector3> corners = [];
        foreach (var part in model.Parts.Where(part => part.Mesh.Topology == Topology.Triangles))
        {
            var matrix = model.Rest.NodeToModel[part.Node];
            var placed = part.Mesh.Indices.Select(index =>
                Vector3.Transform(part.Mesh.Vertices[index].Position, matrix)
            );

            // A mirroring transform reverses the winding.
            corners.AddRange(matrix.GetDeterminant() < 0 ? placed.Reverse() : placed);
        }

        return corners;
    }

    /// <summary>
    /// A corner, an edge direction and the normal of the largest triangle, which defines the plane most precisely. All
    /// are zero if no triangle has an area.
    /// </summary>
    private static (Vector3 Origin, Vector3 Along, Vector3 Normal) LargestTriangle(List<Vector3> corners)
    {
        (Vector3, Vector3, Vector3) largest = default;
        float largestArea = 0;
        for (int i = 0; i < corners.Count; i += 3)
        {
            Vector3 along = corners[i + 1] - corners[i];
            Vector3 normal = Vector3.Cross(along, corners[i + 2] - corners[i]);
            float area = normal.Length();
            if (area > largestArea)
            {
                largestArea = area;
                largest = (corners[i], Vector3.Normalize(along), normal / area);
            }
        }

        return largest;
    }

    private static Mesh ToMesh(List<Vector3> corners) =>
        new([.. corners.Select(corner => new Vertex(corner))], [.. Enumerable.Range(0, corners.Count)]);
}
