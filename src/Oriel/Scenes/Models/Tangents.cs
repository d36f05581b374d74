namespace Oriel;

/// <summary>
/// Generates tangents for normal mapping as MikkTSpace does, which is what glTF asks for and what bakers assume. A
/// tangent is the angle-weighted mean over the triangle corners that share a position, a normal, a UV and a handedness.
/// </summary>
internal static class Tangents
{
    /// <summary>
    /// Returns the vertices with their tangents, and the old index of each. A vertex on the seam of a mirrored texture
    /// is split in two, so <paramref name="indices"/> is rewritten.
    /// </summary>
    public static (Vertex[] Vertices, int[] Sources) Generate(Vertex[] vertices, int[] indices, bool secondUv)
    {
        Dictionary<WeldKey, Vector3> sums = [];
        float[] handedness = new float[indices.Length];
        for (int corner = 0; corner < indices.Length; corner++)
        {
            int first = corner - corner % 3;
            var a = vertices[indices[corner]];
            var b = vertices[indices[first + (corner + 1) % 3]];
            var c = vertices[indices[first + (corner + 2) % 3]];
            (var tangent, handedness[corner]) = CornerTangent(a, b, c, secondUv);

            var key = new WeldKey(a.Position, a.Normal, Uv(a, secondUv), handedness[corner]);
            sums[key] = sums.GetValueOrDefault(key) + tangent;
        }

        List<Vertex> newVertices = [];
        List<int> sources = [];

        // Each old vertex has two entries, one for each handedness. An entry is -1 until its vertex is made.
        int[] newIndices = new int[2 * vertices.Length];
        Array.Fill(newIndices, -1);
        for (int corner = 0; corner < indices.Length; corner++)
        {
            int source = indices[corner];
            float sign = handedness[corner];
            int entry = 2 * source + (sign > 0 ? 1 : 0);
            if (newIndices[entry] < 0)
            {
                var vertex = vertices[source];
                var sum = sums[new WeldKey(vertex.Position, vertex.Normal, Uv(vertex, secondUv), sign)];
                newIndices[entry] = newVertices.Count;
                newVertices.Add(vertex with { Tangent = new Vector4(NormalizeOrZero(sum), sign) });
                sources.Add(source);
            }

            indices[corner] = newIndices[entry];
        }

        return ([.. newVertices], [.. sources]);
    }

    /// <summary>
    /// The tangent at corner <paramref name="a"/> of a triangle, weighted by the corner's angle in radians.
    /// </summary>
    private static (Vector3 Tangent, float Handedness) CornerTangent(
        in Vertex a,
        in Vertex b,
        in Vertex c,
        bool secondUv
    )
    {
        var ab = b.Position - a.Position;
        var ac = c.Position - a.Position;
        var uvAb = Uv(b, secondUv) - Uv(a, secondUv);
        var uvAc = Uv(c, secondUv) - Uv(a, secondUv);

        // V runs down a glTF texture, so a triangle that is not mirrored has a negative area in UV space.
        float uvArea = Vector2.Cross(uvAb, uvAc);
        float handedness = uvArea > 0 ? -1 : 1;
        if (uvArea == 0)
            return (Vector3.Zero, handedness);

        var normal = NormalizeOrZero(a.Normal == default ? Vector3.Cross(ab, ac) : a.Normal);
        float cosine = Vector3.Dot(Orthonormalize(ab, normal), Orthonormalize(ac, normal));
        float angle = MathF.Acos(Math.Clamp(cosine, -1, 1));
        var alongU = (ac * uvAb.Y - ab * uvAc.Y) * handedness;
        return (Orthonormalize(alongU, normal) * angle, handedness);
    }

    private static Vector2 Uv(in Vertex vertex, bool secondUv) => secondUv ? vertex.SecondUv : vertex.Uv;

    /// <summary>The direction of a vector within the plane of a normal (one Gram-Schmidt step).</summary>
    private static Vector3 Orthonormalize(Vector3 vector, Vector3 normal) =>
        NormalizeOrZero(vector - normal * Vector3.Dot(vector, normal));

    private static Vector3 NormalizeOrZero(Vector3 vector)
    {
        var unit = Vector3.Normalize(vector);
        return Require.IsFinite(unit) ? unit : Vector3.Zero;
    }

    /// <summary>Corners that agree in all of these share one tangent.</summary>
    private readonly record struct WeldKey(Vector3 Position, Vector3 Normal, Vector2 Uv, float Handedness);
}
