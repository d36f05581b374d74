namespace Oriel;

/// <summary>
/// The GGX microfacet model on the CPU, for the tables that shaders look up. Alpha is the square of perceptual
/// roughness. docs/shading.md has the formulas.
/// </summary>
internal static class Ggx
{
    public const int TableSideTexels = 32;
    private const int SamplesPerTexel = 256;

    // The integrand is singular where n·v or alpha is 0.
    private const float MinCosine = 1e-3f;
    private const float MinAlpha = 1e-3f;

    /// <summary>
    /// The BRDF look-up table of the split-sum approximation (the DFG term). The fraction of uniform light that the
    /// specular lobe reflects in one bounce is red * f0 + green. Columns run over the square root of the view angle's
    /// cosine and rows over roughness, with 0 and 1 at the centres of the outer texels.
    /// </summary>
    public static Lazy<MipChain> AlbedoTable { get; } = new(BuildAlbedoTable);

    /// <summary>The normal distribution function, D.</summary>
    public static float Distribution(float alpha, float nDotH) =>
        alpha * alpha / (MathF.PI * Square(nDotH * nDotH * (alpha * alpha - 1) + 1));

    /// <summary>One point of the Hammersley set, whose points are spread evenly over the unit square.</summary>
    public static Vector2 Hammersley(int index, int count)
    {
        // The radical inverse mirrors the bits of the index about the binary point.
        float radicalInverse = 0;
        float bitValue = 0.5f;
        for (int bits = index; bits > 0; bits >>= 1)
        {
            radicalInverse += bitValue * (bits & 1);
            bitValue /= 2;
        }

        return new Vector2((index + 0.5f) / count, radicalInverse + 0.5f / count);
    }

    /// <summary>
    /// Maps a point of the unit square to a microfacet normal about +Z, distributed as the eye sees them. The method is
    /// from Dupuy and Benyoub, "Sampling Visible GGX Normals with Spherical Caps" (2023).
    /// </summary>
    public static Vector3 SampleVisibleNormal(Vector3 toEye, float alpha, Vector2 point)
    {
        var stretch = new Vector3(alpha, alpha, 1);
        var eye = Vector3.Normalize(toEye * stretch);

        float z = (1 - point.X) * (1 + eye.Z) - eye.Z;
        float radius = MathF.Sqrt(MathF.Max(0, 1 - z * z));
        var (sin, cos) = MathF.SinCos(MathF.Tau * point.Y);
        var onCap = new Vector3(radius * cos, radius * sin, z);

        return Vector3.Normalize((onCap + eye) * stretch);
    }

    private static MipChain BuildAlbedoTable()
    {
        var table = RadiancePicture.Of(TableSideTexels, TableSideTexels, IntegrateAlbedo);
        return new MipChain(TexelFormat.Half, TableSideTexels, TableSideTexels, [MipChain.ToHalfFloats([table])]);
    }

    private static Vector3 IntegrateAlbedo(int column, int row)
    {
        float nDotV = MathF.Max(Square(column / (TableSideTexels - 1f)), MinCosine);
        float alpha = MathF.Max(Square(row / (TableSideTexels - 1f)), MinAlpha);
        var toEye = new Vector3(MathF.Sqrt(1 - nDotV * nDotV), 0, nDotV);
        float inverseG1 = 1 + SmithLambda(alpha, nDotV);

        var sum = Vector3.Zero;
        for (int i = 0; i < SamplesPerTexel; i++)
        {
            var microfacet = SampleVisibleNormal(toEye, alpha, Hammersley(i, SamplesPerTexel));
            float nDotL = Vector3.Reflect(-toEye, microfacet).Z;
            if (nDotL > 0)
            {
                // Schlick's Fresnel term is f0 × (1 - fresnel) + fresnel.
                float oneMinusVDotH = 1 - Vector3.Dot(toEye, microfacet);
                float fresnel = Square(Square(oneMinusVDotH)) * oneMinusVDotH;

                // A visible normal's weight is G2 / G1: the fraction of visible microfacets that the light reaches.
                float weight = inverseG1 / (inverseG1 + SmithLambda(alpha, nDotL));
                sum += new Vector3(1 - fresnel, fresnel, 0) * weight;
            }
        }

        return sum / SamplesPerTexel;
    }

    private static float SmithLambda(float alpha, float cosine) =>
        (MathF.Sqrt(1 + alpha * alpha * (1 / (cosine * cosine) - 1)) - 1) / 2;

    private static float Square(float value) => value * value;
}
