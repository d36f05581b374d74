namespace Oriel;

/// <summary>Builds the meshes of the built-in shapes.</summary>
internal static class Shapes
{
    private const int Segments = 48;

    public static Mesh Quad() => Faces([(Vector3.UnitX, Vector3.UnitY)], distanceFromCentre: 0);

    public static Mesh Box() =>
        Faces(
            [
                (Vector3.UnitX, Vector3.UnitY),
                (-Vector3.UnitX, Vector3.UnitY),
                (Vector3.UnitZ, Vector3.UnitY),
                (-Vector3.UnitZ, Vector3.UnitY),
                (Vector3.UnitX, Vector3.UnitZ),
                (Vector3.UnitX, -Vector3.UnitZ),
            ],
            distanceFromCentre: 0.5f
        );

    public static Mesh Sphere()
    {
        const int Rings = Segments / 2;
        var outline = new (Vector2, Vector2)[Rings + 1];
        for (int ring = 0; ring <= Rings; ring++)
        {
            var (sin, cos) = float.SinCosPi((float)ring / Rings);
            outline[ring] = (new Vector2(sin, cos) / 2, new Vector2(sin, cos));
        }

        return Lathe(outline);
    }

    public static Mesh Cone(float topRadius)
    {
        var side = Vector2.Normalize(new Vector2(1, 0.5f - topRadius));
        Vector2 top = new(topRadius, 0.5f);
        Vector2 foot = new(0.5f, -0.5f);
        Vector2 up = Vector2.UnitY;
        return Lathe([(up / 2, up), (top, up), (top, side), (foot, side), (foot, -up), (-up / 2, -up)]);
    }

    private static Mesh Faces(ReadOnlySpan<(Vector3 Right, Vector3 Up)> faces, float distanceFromCentre)
    {
        List<Vertex> vertices = [];
        List<int> indices = [];
        foreach (var (right, up) in faces)
        {
            var normal = Vector3.Cross(right, up);
            int first = vertices.Count;
            indices.AddRange(first, first + 1, first + 2, first, first + 2, first + 3);
            foreach (var uv in (ReadOnlySpan<Vector2>)[new(0, 1), new(1, 1), new(1, 0), new(0, 0)])
            {
                vertices.Add(
                    new Vertex(normal * distanceFromCentre + right * (uv.X - 0.5f) + up * (0.5f - uv.Y), normal, uv)
                );
            }
        }

        return new Mesh([.. vertices], [.. indices]);
    }

    /// <summary>Turns an outline of (radius, height) points, listed from the top down, about Y.</summary>
    private static Mesh Lathe(ReadOnlySpan<(Vector2 Point, Vector2 Normal)> outline)
    {
        List<Vertex> vertices = [];
        List<int> indices = [];
        for (int ring = 0; ring < outline.Length; ring++)
        {
            var (point, normal) = outline[ring];
            for (int step = 0; step <= Segments; step++)
            {
                var (sin, cos) = float.SinCosPi(2f * step / Segments);
                var uv = new Vector2((float)step / Segments, (float)ring / (outline.Length - 1));
                vertices.Add(
                    new Vertex(
                        new(point.X * sin, point.Y, point.X * cos),
                        new(normal.X * sin, normal.Y, normal.X * cos),
                        uv
                    )
                );
                if (ring == 0 || step == 0 || point == outline[ring - 1].Point)
                    continue;
                int here = vertices.Count - 1;
                int above = here - Segments - 1;
                if (point.X > 0)
                    indices.AddRange(above - 1, here - 1, here);
                if (outline[ring - 1].Point.X > 0)
                    indices.AddRange(above - 1, here, above);
            }
        }

        return new Mesh([.. vertices], [.. indices]);
    }
}
