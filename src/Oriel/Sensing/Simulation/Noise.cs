namespace Oriel.Sensing;

/// <summary>
/// Random numbers that depend only on their arguments, so that a simulated frame is the same on every run.
/// </summary>
internal static class Noise
{
    /// <summary>Even from 0 to 1.</summary>
    public static float White(int x, int y, int seed)
    {
        uint hash = (uint)x * 0x9E3779B1u ^ (uint)y * 0x85EBCA77u ^ (uint)seed * 0xC2B2AE3Du;
        hash = (hash ^ hash >> 16) * 0x7FEB352Du;
        hash = (hash ^ hash >> 15) * 0x846CA68Bu;
        return ((hash ^ hash >> 16) >> 8) / (float)(1 << 24);
    }

    /// <summary>Near enough to normal, with a deviation of 1.</summary>
    public static float Normal(int x, int y, int seed) =>
        2 * (White(x, y, seed) + White(x, y, seed + 7919) + White(x, y, seed + 104729) - 1.5f);

    /// <summary>From 0 to 1, with features about 1 across.</summary>
    public static float Smooth(float x, float y, int seed)
    {
        int left = (int)MathF.Floor(x);
        int top = (int)MathF.Floor(y);
        float u = Ease(x - left);
        float v = Ease(y - top);
        return float.Lerp(
            float.Lerp(White(left, top, seed), White(left + 1, top, seed), u),
            float.Lerp(White(left, top + 1, seed), White(left + 1, top + 1, seed), u),
            v
        );
    }

    /// <summary>From 0 to 1, with detail at three sizes.</summary>
    public static float Cloudy(float x, float y, int seed) =>
        0.57f * Smooth(x, y, seed)
        + 0.29f * Smooth(2.1f * x, 2.1f * y, seed + 1)
        + 0.14f * Smooth(4.7f * x, 4.7f * y, seed + 2);

    public static float Step(float from, float to, float value) => Ease(Math.Clamp((value - from) / (to - from), 0, 1));

    private static float Ease(float fraction) => fraction * fraction * (3 - 2 * fraction);
}
