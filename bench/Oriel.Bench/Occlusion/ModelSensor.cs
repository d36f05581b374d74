namespace Oriel.Bench;

/// <summary>
/// Makes a true depth picture into what a headset's sensor is thought to give. docs/performance.md has the model.
/// </summary>
internal static class ModelSensor
{
    public const int Coarseness = 5;

    /// <summary>Takes the true depth at each texel's centre. Depths are metres, and 0 where unknown.</summary>
    public static float[] Sense(ReadOnlySpan<float> truth, int width, Random random)
    {
        int height = truth.Length / width;
        float[] exact = [.. truth.ToArray().Select(metres => metres > 0 ? 1 / metres : 0)];
        float[] smooth = BlurredNoise(width, height, 3, random);
        float[] blobs = BlurredNoise(width, height, 1, random);
        float lostAbove = blobs.Order().ElementAt(blobs.Length * 98 / 100);
        return
        [
            .. exact.Select(
                (q, i) =>
                {
                    float[] block =
                    [
                        .. Enumerable
                            .Range(0, 9)
                            .Select(k =>
                                exact[
                                    Math.Clamp(i / width + k / 3 - 1, 0, height - 1) * width
                                        + Math.Clamp(i % width + k % 3 - 1, 0, width - 1)
                                ]
                            )
                            .Where(other => other > 0),
                    ];
                    bool isMixed = random.NextSingle() < 0.2f && q > 0 && block.Max() > 1.15f * block.Min();
                    float sensed = (isMixed ? block.Average() : q) + 0.003f * smooth[i] + 0.002f * Normal(random);
                    return q == 0 || blobs[i] >= lostAbove ? 0 : 1 / sensed;
                }
            ),
        ];
    }

    private static float Normal(Random random) =>
        MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * float.CosPi(2 * random.NextSingle());

    /// <summary>With a deviation of 1.</summary>
    private static float[] BlurredNoise(int width, int height, float sigmaTexels, Random random)
    {
        int reach = (int)(3 * sigmaTexels);
        int wide = width + 2 * reach;
        float[] bell =
        [
            .. Enumerable
                .Range(-reach, 2 * reach + 1)
                .Select(offset => MathF.Exp(-offset * offset / (2 * sigmaTexels * sigmaTexels))),
        ];
        float[] white = [.. Enumerable.Range(0, wide * (height + 2 * reach)).Select(_ => Normal(random))];
        float[] across =
        [
            .. Enumerable
                .Range(0, width * (height + 2 * reach))
                .Select(i => bell.Select((weight, k) => weight * white[i / width * wide + i % width + k]).Sum()),
        ];
        float deviation = bell.Sum(weight => weight * weight);
        return
        [
            .. Enumerable
                .Range(0, width * height)
                .Select(i => bell.Select((weight, k) => weight * across[i + k * width]).Sum() / deviation),
        ];
    }
}
