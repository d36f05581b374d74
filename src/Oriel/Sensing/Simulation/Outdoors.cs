namespace Oriel.Sensing;

/// <summary>Sky, clouds and three ranges of hills, all too far away to move with the head.</summary>
internal static class Outdoors
{
    public static Vector3 Along(Vector3 direction)
    {
        float bearing = MathF.Atan2(direction.X, -direction.Z);
        float height = direction.Y;
        var haze = Srgb.Decode(0xE4EEF2u);
        var color = Vector3.Lerp(haze, Srgb.Decode(0x6FA8E0u), Noise.Step(-0.08f, 0.33f, height));
        color = Vector3.Lerp(
            color,
            Vector3.One,
            0.85f * Noise.Step(0.52f, 0.78f, Noise.Cloudy(bearing * 7, height * 24, 5))
        );
        ReadOnlySpan<uint> hills = [0xA3BACB, 0x86A68F, 0x66905A];
        for (int range = 0; range < hills.Length; range++)
        {
            float crest = -0.075f - 0.045f * range + 0.075f * Noise.Cloudy(bearing * (6 + 2 * range), range, 9);
            var slope = Vector3.Lerp(Srgb.Decode(hills[range]), haze, 0.25f * Noise.Step(0, 0.07f, crest - height));
            color = Vector3.Lerp(color, slope, Noise.Step(0.001f, -0.001f, height - crest));
        }

        return color;
    }
}
