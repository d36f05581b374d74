namespace Oriel.Sensing;

/// <summary>
/// The view through a simulated window: sky, clouds and three ranges of hills, all at infinity. The shapes are chosen
/// by eye, and colours are sRGB 0xRRGGBB.
/// </summary>
internal static class Outdoors
{
    private const uint Haze = 0xE4EEF2;
    private const uint Blue = 0x6FA8E0;

    /// <summary>The ranges of hills, from the farthest to the nearest.</summary>
    private static ReadOnlySpan<uint> Hills => [0xA3BACB, 0x86A68F, 0x66905A];

    /// <summary>The linear colour that is seen along a unit direction.</summary>
    public static Vector3 Along(Vector3 direction)
    {
        float azimuth = MathF.Atan2(direction.X, -direction.Z);
        float height = direction.Y;

        var haze = Srgb.Decode(Haze);
        var sky = Vector3.Lerp(haze, Srgb.Decode(Blue), Noise.SmoothStep(-0.08f, 0.33f, height));
        float cloud = 0.85f * Noise.SmoothStep(0.52f, 0.78f, Noise.Fractal(azimuth * 7, height * 24, seed: 5));
        var color = Vector3.Lerp(sky, Vector3.One, cloud);

        // Each range is lower than the one behind it, and has mist below its crest.
        for (int range = 0; range < Hills.Length; range++)
        {
            float crest = -0.075f - 0.045f * range + 0.075f * Noise.Fractal(azimuth * (6 + 2 * range), range, seed: 9);
            float mist = 0.25f * Noise.SmoothStep(0, 0.07f, crest - height);
            float coverage = Noise.SmoothStep(0.001f, -0.001f, height - crest);
            var hillside = Vector3.Lerp(Srgb.Decode(Hills[range]), haze, mist);
            color = Vector3.Lerp(color, hillside, coverage);
        }

        return color;
    }
}
