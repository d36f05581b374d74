namespace Oriel;

/// <summary>
/// Makes tangents for a normal map as MikkTSpace does, which is what glTF asks for and what bakers assume: a mean over
/// the corners that share a position, a normal, a UV and a handedness, weighted by their angles.
/// </summary>
internal static class Tangents
{
    /// <summary>
    /// A vertex on the seam of a mirrored texture is split. Rewrites the indices, and returns the new vertices and the
    /// old index of each.
    /// </summary>
    public static (Vertex[] Vertices, int[] Sources) Generate(Vertex[] vertices, int[] indices, bool secondUv)
    {
        Dictionary<(Vector3, Vector3, Vector2, float), Vector3> sums = [];
        float[] signs = new float[indices.Length];
        for (int corner = 0; corner < indices.Length; corner++)
        {
            int first = corner - corner % 3;
            Vertex a = vertices[indices[corner]];
            Vertex b = vertices[indices[first + (corner + 1) % 3]];
            Vertex c = vertices[indices[first + (corner + 2) % 3]];
            Vector3 ab = b.Position - a.Position;
            Vector3 ac = c.Position - a.Position;
            Vector3 normal = Unit(a.Normal == default ? Vector3.Cross(ab, ac) : a.Normal);
            Vector2 uvB = Uv(b) - Uv(a);
            Vector2 uvC = Uv(c) - Uv(a);

            // v runs down a glTF texture, so one that is not mirrored has a negative area.
            float area = Vector2.Cross(uvB, uvC);
            float angle = MathF.Acos(Math.Clamp(Vector3.Dot(Across(ab, normal), Across(ac, normal)), -1, 1));
            signs[corner] = area > 0 ? -1 : 1;
            var key = (a.Position, a.Normal, Uv(a), signs[corner]);
            sums[key] =
                sums.GetValueOrDefault(key)
                + (area == 0 ? default : Across((ac * uvB.Y - ab * uvC.Y) * signs[corner], normal) * angle);
        }

        List<Vertex> made = [];
        List<int> sources = [];
        int[] places = new int[2 * vertices.Length];
        for (int corner = 0; corner < indices.Length; corner++)
        {
            ref int placePlusOne = ref places[2 * indices[corner] + (signs[corner] > 0 ? 1 : 0)];
            if (placePlusOne == 0)
            {
                var vertex = vertices[indices[corner]];
                made.Add(
                    vertex with
                    {
                        Tangent = new Vector4(
                            Unit(sums[(vertex.Position, vertex.Normal, Uv(vertex), signs[corner])]),
                            signs[corner]
                        ),
                    }
                );
                sources.Add(indices[corner]);
                placePlusOne = made.Count;
            }

            indices[corner] = placePlusOne - 1;
        }

        return ([.. made], [.. sources]);

        Vector2 Uv(in Vertex vertex) => secondUv ? vertex.SecondUv : vertex.Uv;
    }

    private static Vector3 Across(Vector3 vector, Vector3 normal) =>
        Unit(vector - normal * Vector3.Dot(vector, normal));

    private static Vector3 Unit(Vector3 vector) =>
        Vector3.Normalize(vector) is var unit && Require.IsFinite(unit) ? unit : default;
}
