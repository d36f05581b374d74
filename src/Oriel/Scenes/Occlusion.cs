namespace Oriel;

/// <summary>
/// The settings for depth occlusion, by which real objects hide virtual ones. A virtual surface at depth v is hidden
/// where the depth sensor reports a depth r that is within range and r ≤ v × (1 - bias).
/// </summary>
public sealed class Occlusion
{
    internal Occlusion() { }

    /// <summary>The occlusion method. The default is <see cref="OcclusionMode.Auto"/>.</summary>
    public OcclusionMode Mode
    {
        get;
        set => field = Require.Defined(value);
    }

    /// <summary>
    /// The depth bias, from -1 to 1: the fraction of its distance by which a virtual surface counts as nearer. The
    /// default is null, with which each mode uses the bias that suits it.
    /// </summary>
    public float? Bias
    {
        get;
        set => field = value is { } bias ? Require.InRange(bias, -1f, 1f) : null;
    }

    /// <summary>The greatest real depth that can hide a virtual surface, in metres. The default is 6.</summary>
    public float RangeMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 1000f);
    } = 6;
}

/// <summary>The methods by which a virtual surface is compared with real depth.</summary>
public enum OcclusionMode
{
    /// <summary>
    /// The best mode that the environment allows is used: <see cref="Guided"/> for a recording, and otherwise
    /// <see cref="Refined"/>.
    /// </summary>
    Auto,

    /// <summary>Real objects hide nothing.</summary>
    Off,

    /// <summary>Each fragment is compared once with the nearest depth texel, which gives hard edges.</summary>
    Hard,

    /// <summary>
    /// Each 4x4 block of depth texels gives two depth layers, and a fragment fades over a ramp against each.
    /// </summary>
    Soft,

    /// <summary>
    /// The depth image is cleaned and filtered over space and time, and its edges are placed between texels. This mode
    /// needs no camera image.
    /// </summary>
    Refined,

    /// <summary>
    /// The edges of <see cref="Refined"/> are also snapped to the camera image, where the environment has one.
    /// </summary>
    Guided,
}
