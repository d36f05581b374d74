namespace Oriel;

/// <summary>
/// A virtual surface at depth v is hidden where the sensor reports a depth r within range, and r ≤ v (1 - bias).
/// </summary>
public sealed class Occlusion
{
    internal Occlusion() { }

    /// <summary>The method: the best that the environment allows unless set.</summary>
    public OcclusionMode Mode
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// The share of its distance by which a virtual surface counts as nearer. If null, each mode uses the one that
    /// suits it.
    /// </summary>
    public float? Bias
    {
        get;
        set => field = value is { } bias ? Require.InRange(bias, -1f, 1f) : null;
    }

    /// <summary>Real depth beyond this hides nothing: 6 unless set.</summary>
    public float RangeMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 1000f);
    } = 6;
}

/// <summary>How a virtual surface is compared with real depth.</summary>
public enum OcclusionMode
{
    /// <summary>
    /// The best that the environment allows: <see cref="Guided"/> for a recording, and otherwise <see cref="Refined"/>.
    /// </summary>
    Auto,

    /// <summary>Real things hide nothing.</summary>
    Off,

    /// <summary>One comparison with the nearest depth texel.</summary>
    Hard,

    /// <summary>Two depth layers from each 4x4 block, and a ramp against each.</summary>
    Soft,

    /// <summary>
    /// From depth alone: cleaned, smoothed over space and time, and with edges placed between texels.
    /// </summary>
    Refined,

    /// <summary>
    /// <see cref="Refined"/>, with its edges snapped to the camera's picture where the environment has one.
    /// </summary>
    Guided,
}
