namespace Oriel;

/// <summary>Builds the meshes of the built-in shapes.</summary>
internal static class Shapes
{
    // The number of segments around the Y axis of a round shape.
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

    /// <summary>
    /// Builds a closed cone with its top cut off at <paramref name="topRadius"/>. A radius of 0.5 makes a cylinder.
    /// </summary>
    public static Mesh Cone(float topRadius)
    {
        var up = Vector2.UnitY;
        var sideNormal = Vector2.Normalize(new Vector2(1, 0.5f - topRadius));
        var topRim = new Vector2(topRadius, 0.5f);
        var bottomRim = new Vector2(0.5f, -0.5f);

        // Each rim is listed twice, once for each normal, which makes a hard edge.
        return Lathe([
            (up / 2, up),
            (topRim, up),
            (topRim, sideNormal),
            (bottomRim, sideNormal),
            (bottomRim, -up),
            (-up / 2, -up),
        ]);
    }

    private static Mesh Faces(ReadOnlySpan<(Vector3 Right, Vector3 Up)> faces, float distanceFromCentre)
    {
        List<Vertex> vertices = [];
        List<int> indices = [];
        ReadOnlySpan<Vector2> cornerUvs = [new(0, 1), new(1, 1), new(1, 0), new(0, 0)];
        foreach (var (right, up) in faces)
        {
            var normal = Vector3.Cross(right, up);
            int first = vertices.Count;
            indices.AddRange(first, first + 1, first + 2, first, first + 2, first + 3);
            foreach (var uv in cornerUvs)
            {
                var position = normal * distanceFromCentre + right * (uv.X - 0.5f) + up * (0.5f - uv.Y);
                vertices.Add(new Vertex(position, normal, uv));
            }
        }

        return new Mesh([.. vertices], [.. indices]);
    }

    /// <summary>
    /// Builds a surface of revolution about Y, from an outline of (radius, height) points that is listed from the top
    /// down.
    /// </summary>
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
                var position = new Vector3(point.X * sin, point.Y, point.X * cos);
                vertices.Add(new Vertex(position, new Vector3(normal.X * sin, normal.Y, normal.X * cos), uv));
                if (ring == 0 || step == 0 || point == outline[ring - 1].Point)
                    continue;

                // The vertex completes a quad. A triangle with an edge on the axis has no area, and is left out.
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
