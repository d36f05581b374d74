namespace Oriel.Bench;

/// <summary>
/// A model of a headset's depth sensor, which degrades true depth with flying pixels, noise and holes. It works in
/// inverse depth, in 1/m. It has no latency, and no offset from the eye.
/// </summary>
internal static class ModelSensor
{
    /// <summary>The width and height of one of the sensor's texels, in pixels of the image.</summary>
    public const int PixelsPerTexel = 5;

    // A texel is at an edge if the depths in its 3x3 neighbourhood differ by more than this ratio. It may then become
    // a flying pixel, which is the neighbourhood's mean.
    private const float EdgeDepthRatio = 1.15f;
    private const float FlyingPixelProbability = 0.2f;

    // The standard deviations of the noise, in 1/m, and that of the blur which correlates it.
    private const float IndependentNoise = 0.002f;
    private const float CorrelatedNoise = 0.003f;
    private const float CorrelationSigmaTexels = 3;

    // Holes lie where another field of blurred noise is highest, which makes them blobs.
    private const int HolePercent = 2;
    private const float HoleSigmaTexels = 1;

    /// <summary>A Gaussian kernel is cut off at this many standard deviations.</summary>
    private const int KernelRadiusSigmas = 3;

    /// <summary>
    /// Returns the sensor's image, given the true depth at each texel's centre. Both are in metres, with 0 for unknown.
    /// </summary>
    public static float[] Sense(ReadOnlySpan<float> trueMetres, int width, Random random)
    {
        int height = trueMetres.Length / width;
        float[] inverseDepths = Array.ConvertAll(trueMetres.ToArray(), metres => metres > 0 ? 1 / metres : 0);
        float[] correlated = BlurredNoise(width, height, CorrelationSigmaTexels, random);
        float[] holeField = BlurredNoise(width, height, HoleSigmaTexels, random);
        float holeThreshold = holeField.Order().ElementAt(holeField.Length * (100 - HolePercent) / 100);

        float[] sensedMetres = new float[inverseDepths.Length];
        for (int i = 0; i < sensedMetres.Length; i++)
        {
            // Holes draw their random numbers too, so that a texel's noise does not depend on the scene.
            bool mayFly = random.NextSingle() < FlyingPixelProbability;
            float independent = StandardNormal(random);

            float inverseDepth = inverseDepths[i];
            if (inverseDepth == 0 || holeField[i] >= holeThreshold)
                continue;

            if (mayFly)
            {
                var neighbourhood = KnownNeighbourhood(inverseDepths, width, height, i);
                if (neighbourhood.Max() > EdgeDepthRatio * neighbourhood.Min())
                    inverseDepth = neighbourhood.Average();
            }

            sensedMetres[i] = 1 / (inverseDepth + CorrelatedNoise * correlated[i] + IndependentNoise * independent);
        }

        return sensedMetres;
    }

    /// <summary>Returns the known values among the 3x3 texels around one, clamped to the image's edge.</summary>
    private static List<float> KnownNeighbourhood(float[] inverseDepths, int width, int height, int texel)
    {
        List<float> known = [];
        for (int dy = -1; dy <= 1; dy++)
        {
            for (int dx = -1; dx <= 1; dx++)
            {
                int x = Math.Clamp(texel % width + dx, 0, width - 1);
                int y = Math.Clamp(texel / width + dy, 0, height - 1);
                float inverseDepth = inverseDepths[y * width + x];
                if (inverseDepth > 0)
                    known.Add(inverseDepth);
            }
        }

        return known;
    }

    /// <summary>Draws from the standard normal distribution, by the Box-Muller transform.</summary>
    private static float StandardNormal(Random random)
    {
        float radius = MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle()));
        return radius * float.CosPi(2 * random.NextSingle());
    }

    /// <summary>Returns white noise after a separable Gaussian blur, scaled to a standard deviation of 1.</summary>
    private static float[] BlurredNoise(int width, int height, float sigmaTexels, Random random)
    {
        int radius = (int)(KernelRadiusSigmas * sigmaTexels);
        float[] kernel = new float[2 * radius + 1];
        for (int offset = -radius; offset <= radius; offset++)
        {
            kernel[offset + radius] = MathF.Exp(-offset * offset / (2 * sigmaTexels * sigmaTexels));
        }

        // The white noise has a border as wide as the kernel's radius, so that the edges are blurred like the rest.
        int paddedWidth = width + 2 * radius;
        int paddedHeight = height + 2 * radius;
        float[] white = new float[paddedWidth * paddedHeight];
        for (int i = 0; i < white.Length; i++)
        {
            white[i] = StandardNormal(random);
        }

        float[] blurredRows = new float[width * paddedHeight];
        for (int i = 0; i < blurredRows.Length; i++)
        {
            var (y, x) = Math.DivRem(i, width);
            blurredRows[i] = Convolve(kernel, white, start: y * paddedWidth + x, stride: 1);
        }

        // Each of the two passes multiplies the standard deviation by the square root of this sum.
        float deviation = kernel.Sum(weight => weight * weight);
        float[] blurred = new float[width * height];
        for (int i = 0; i < blurred.Length; i++)
        {
            blurred[i] = Convolve(kernel, blurredRows, start: i, stride: width) / deviation;
        }

        return blurred;
    }

    private static float Convolve(float[] kernel, float[] values, int start, int stride) =>
        kernel.Select((weight, tap) => weight * values[start + tap * stride]).Sum();
}
