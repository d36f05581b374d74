using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// Prefilters a panorama for image-based lighting: each mip level of the cube map is convolved with the GGX lobe of one
/// roughness. The last level is also the diffuse irradiance.
/// </summary>
internal static class Skylight
{
    private const int SideTexels = 256;
    private const int Levels = 6;

    // Four faces go around the horizon, and each texel takes two samples across. A wider panorama would alias.
    private const int MaxPanoramaWidth = 8 * SideTexels;

    // Levels up to this size sum over every direction, so that a small bright sun leaves no blotches in a wide lobe.
    private const int MaxSummedSideTexels = 32;

    // Larger levels use importance sampling. Their number of samples is this, doubled for each level.
    private const int BaseSamples = 16;

    private const float MeanTexelSolidAngle = 4 * MathF.PI / (RadianceCube.FaceCount * SideTexels * SideTexels);

    public static MipChain Prefilter(RadiancePicture panorama)
    {
        var source = BuildSourceMips(panorama);
        var coarseTexels = ListTexels(source.First(cube => cube.SideTexels == MaxSummedSideTexels / 2));

        List<byte[]> levels = [MipChain.ToHalfFloats(source[0].Faces)];
        for (int level = 1; level < Levels; level++)
        {
            float roughness = RoughnessOf(level);
            float alpha = roughness * roughness;
            int side = SideTexels >> level;

            RadianceCube filtered;
            if (side > MaxSummedSideTexels)
            {
                var samples = SampleLobe(alpha, BaseSamples << level);
                filtered = Convolve(side, normal => SumSamples(source, samples, normal));
            }
            else
            {
                filtered = Convolve(side, normal => SumTexels(coarseTexels, normal, alpha));
            }

            levels.Add(MipChain.ToHalfFloats(filtered.Faces));
        }

        return new MipChain(TexelFormat.Half, SideTexels, SideTexels, [.. levels], RadianceCube.FaceCount);
    }

    /// <summary>
    /// The shader reads level 5 r (1.6 - 0.6 r) for roughness r. This is the inverse, by the quadratic formula.
    /// </summary>
    private static float RoughnessOf(int level) => (1.6f - MathF.Sqrt(2.56f - 2.4f * level / (Levels - 1))) / 1.2f;

    /// <summary>Converts the panorama to a cube map with box-filtered mipmaps.</summary>
    private static List<RadianceCube> BuildSourceMips(RadiancePicture panorama)
    {
        while (panorama.Width > MaxPanoramaWidth)
        {
            panorama = panorama.Halved();
        }

        List<RadianceCube> mips = [RadianceCube.Of(SideTexels, (face, x, y) => Supersample(panorama, face, x, y))];
        while (mips[^1].SideTexels > 1)
        {
            mips.Add(mips[^1].Halved());
        }

        return mips;
    }

    /// <summary>
    /// The mean of 2x2 samples within a texel of the cube map, so that no texel of the panorama is missed.
    /// </summary>
    private static Vector3 Supersample(RadiancePicture panorama, int face, int x, int y)
    {
        var sum = Vector3.Zero;
        for (int row = 0; row < 2; row++)
        {
            for (int column = 0; column < 2; column++)
            {
                float u = (x + 0.25f + column * 0.5f) / SideTexels;
                float v = (y + 0.25f + row * 0.5f) / SideTexels;
                var direction = Vector3.Normalize(RadianceCube.Direction(face, u, v));

                float azimuth = MathF.Atan2(direction.X, -direction.Z);
                float polarAngle = MathF.Acos(Math.Clamp(direction.Y, -1, 1));
                sum += panorama.Sample(0.5f + azimuth / MathF.Tau, polarAngle / MathF.PI, wraps: true);
            }
        }

        return sum / 4;
    }

    /// <summary>Makes one level, from a function that filters the light about a normal.</summary>
    private static RadianceCube Convolve(int side, Func<Vector3, Vector3> filter)
    {
        return RadianceCube.Of(side, Texel);

        Vector3 Texel(int face, int x, int y) =>
            filter(Vector3.Normalize(RadianceCube.Direction(face, (x + 0.5f) / side, (y + 0.5f) / side)));
    }

    /// <summary>
    /// Samples the lobe about +Z. Each sample reads the source level whose texels fill the gap to its neighbours, as in
    /// Křivánek and Colbert, "Real-time Shading with Filtered Importance Sampling" (2008).
    /// </summary>
    private static LobeSample[] SampleLobe(float alpha, int count)
    {
        List<LobeSample> samples = [];
        for (int i = 0; i < count; i++)
        {
            var microfacet = Ggx.SampleVisibleNormal(Vector3.UnitZ, alpha, Ggx.Hammersley(i, count));
            var direction = Vector3.Reflect(-Vector3.UnitZ, microfacet);
            if (direction.Z > 0)
            {
                // The sample's probability density is D / 4.
                float solidAngle = 4 / (count * Ggx.Distribution(alpha, microfacet.Z));
                float level = MathF.Log2(solidAngle / MeanTexelSolidAngle) / 2 + 1;
                samples.Add(new LobeSample(direction, (int)Math.Clamp(level, 0, Levels - 1)));
            }
        }

        return [.. samples];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 SumSamples(List<RadianceCube> source, LobeSample[] samples, Vector3 normal)
    {
        var tangent = Vector3.Normalize(Vector3.Cross(Vector3.UnitY, normal));
        var bitangent = Vector3.Cross(normal, tangent);

        // Each sample is weighted by n·l, and W is the sum of the weights.
        var sum = Vector4.Zero;
        foreach (var (local, level) in samples)
        {
            var direction = tangent * local.X + bitangent * local.Y + normal * local.Z;
            sum += new Vector4(source[level].Sample(direction), 1) * local.Z;
        }

        return sum.AsVector3() / sum.W;
    }

    private static WeightedTexel[] ListTexels(RadianceCube cube)
    {
        int side = cube.SideTexels;
        List<WeightedTexel> texels = [];
        for (int face = 0; face < RadianceCube.FaceCount; face++)
        {
            for (int y = 0; y < side; y++)
            {
                for (int x = 0; x < side; x++)
                {
                    // A texel's solid angle falls with the cube of its distance from the centre.
                    var direction = RadianceCube.Direction(face, (x + 0.5f) / side, (y + 0.5f) / side);
                    var light = new Vector4(cube.Faces[face][x, y], 1) / MathF.Pow(direction.Length(), 3);
                    texels.Add(new WeightedTexel(Vector3.Normalize(direction), light));
                }
            }
        }

        return [.. texels];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 SumTexels(WeightedTexel[] texels, Vector3 normal, float alpha)
    {
        var sum = Vector4.Zero;
        foreach (var (direction, light) in texels)
        {
            float nDotL = Vector3.Dot(direction, normal);
            if (nDotL > 0)
            {
                // The view is along the normal, so the half vector is at half the light's angle.
                float nDotH = MathF.Sqrt(0.5f + nDotL / 2);
                sum += light * (nDotL * Ggx.Distribution(alpha, nDotH));
            }
        }

        return sum.AsVector3() / sum.W;
    }

    /// <summary>A direction in tangent space, and the source mip level to read there.</summary>
    private readonly record struct LobeSample(Vector3 Direction, int Level);

    /// <summary>
    /// A texel's direction and light. W is its relative solid angle, by which RGB is already multiplied.
    /// </summary>
    private readonly record struct WeightedTexel(Vector3 Direction, Vector4 Light);
}
