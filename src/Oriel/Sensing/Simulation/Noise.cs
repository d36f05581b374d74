namespace Oriel.Sensing;

/// <summary>
/// Random numbers that depend only on their arguments, so that a simulated frame is the same on every run.
/// </summary>
internal static class Noise
{
    /// <summary>White noise, uniform from 0 up to 1.</summary>
    public static float White(int x, int y, int seed)
    {
        // Large odd constants spread the arguments over the bits, and a xorshift-multiply hash mixes them.
        uint hash = ((uint)x * 0x9E3779B1u) ^ ((uint)y * 0x85EBCA77u) ^ ((uint)seed * 0xC2B2AE3Du);
        hash = (hash ^ (hash >> 16)) * 0x7FEB352Du;
        hash = (hash ^ (hash >> 15)) * 0x846CA68Bu;
        hash ^= hash >> 16;

        // A float holds the top 24 bits exactly.
        return (hash >> 8) / (float)(1 << 24);
    }

    /// <summary>Approximately Gaussian noise, with a mean of 0 and a standard deviation of 1.</summary>
    public static float Gaussian(int x, int y, int seed)
    {
        // The sum of three uniform numbers has a mean of 1.5 and a deviation of 0.5. Primes keep their seeds apart.
        float sum = White(x, y, seed) + White(x, y, seed + 7919) + White(x, y, seed + 104729);
        return 2 * (sum - 1.5f);
    }

    /// <summary>Value noise from 0 to 1, with features about 1 across.</summary>
    public static float Smooth(float x, float y, int seed)
    {
        int left = (int)MathF.Floor(x);
        int top = (int)MathF.Floor(y);
        float u = Ease(x - left);
        float v = Ease(y - top);

        float upper = float.Lerp(White(left, top, seed), White(left + 1, top, seed), u);
        float lower = float.Lerp(White(left, top + 1, seed), White(left + 1, top + 1, seed), u);
        return float.Lerp(upper, lower, v);
    }

    /// <summary>Fractal noise from 0 to 1: three octaves of value noise, whose weights add up to 1.</summary>
    public static float Fractal(float x, float y, int seed) =>
        0.57f * Smooth(x, y, seed)
        + 0.29f * Smooth(2.1f * x, 2.1f * y, seed + 1)
        + 0.14f * Smooth(4.7f * x, 4.7f * y, seed + 2);

    /// <summary>GLSL's smoothstep. It falls instead of rising if <paramref name="from"/> is the greater edge.</summary>
    public static float SmoothStep(float from, float to, float value) =>
        Ease(Math.Clamp((value - from) / (to - from), 0, 1));

    private static float Ease(float fraction) => fraction * fraction * (3 - 2 * fraction);
}
