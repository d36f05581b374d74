namespace Oriel;

/// <summary>Integrals of the GGX lobe that shaders look up. docs/shading.md has the maths.</summary>
internal static class Ggx
{
    private const int TableSide = 32;
    private const int TableSamples = 256;

    /// <summary>
    /// The share of even light that the lobe reflects in one bounce is red × f0 + green. Columns run over the square
    /// root of n·v and rows over roughness, with 0 and 1 at the centres of the outer texels.
    /// </summary>
    public static Lazy<MipChain> AlbedoTable { get; } =
        new(() =>
            new MipChain(
                TexelFormat.Half,
                TableSide,
                TableSide,
                [MipChain.ToHalves([RadiancePicture.Of(TableSide, TableSide, Albedo)])]
            )
        );

    public static float Distribution(float alpha, float nh) =>
        alpha * alpha / (MathF.PI * Square(nh * nh * (alpha * alpha - 1) + 1));

    /// <summary>Point <paramref name="index"/> of an evenly spread set in the unit square (Hammersley's).</summary>
    public static Vector2 EvenPoint(int index, int count)
    {
        float mirrored = 0;
        for (var (digit, rest) = (0.5f, index); rest > 0; digit /= 2, rest >>= 1)
        {
            mirrored += digit * (rest & 1);
        }
        return new Vector2((index + 0.5f) / count, mirrored + 0.5f / count);
    }

    /// <summary>
    /// A facet normal about +Z, drawn as often as the eye sees it (Dupuy and Benyoub's spherical caps).
    /// </summary>
    public static Vector3 VisibleNormal(Vector3 toEye, float alpha, Vector2 point)
    {
        var stretch = new Vector3(alpha, alpha, 1);
        var eye = Vector3.Normalize(toEye * stretch);
        float z = (1 - point.X) * (1 + eye.Z) - eye.Z;
        float radius = MathF.Sqrt(MathF.Max(0, 1 - z * z));
        var (sin, cos) = MathF.SinCos(MathF.Tau * point.Y);
        return Vector3.Normalize((new Vector3(radius * cos, radius * sin, z) + eye) * stretch);
    }

    private static Vector3 Albedo(int column, int row)
    {
        float nv = MathF.Max(Square(column / (TableSide - 1f)), 1e-3f);
        float alpha = MathF.Max(Square(row / (TableSide - 1f)), 1e-3f);
        var toEye = new Vector3(MathF.Sqrt(1 - nv * nv), 0, nv);
        var sum = Vector3.Zero;
        for (int i = 0; i < TableSamples; i++)
        {
            var facet = VisibleNormal(toEye, alpha, EvenPoint(i, TableSamples));
            float nl = Vector3.Reflect(-toEye, facet).Z;
            float away = 1 - Vector3.Dot(toEye, facet);
            float grazing = Square(Square(away)) * away;

            // With such samples, all that is left of the lobe is the share of visible facets that the light reaches
            // too.
            if (nl > 0)
            {
                sum +=
                    new Vector3(1 - grazing, grazing, 0)
                    * ((1 + Hidden(alpha, nv)) / (1 + Hidden(alpha, nv) + Hidden(alpha, nl)));
            }
        }

        return sum / TableSamples;
    }

    /// <summary>Smith's Λ.</summary>
    private static float Hidden(float alpha, float cosine) =>
        (MathF.Sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1) / 2;

    private static float Square(float value) => value * value;
}
