namespace Oriel;

/// <summary>The techniques for drawing an object that is not opaque. docs/avatars.md compares them.</summary>
public enum Transparency
{
    /// <summary>Every surface is alpha-blended, so the object's inner surfaces show.</summary>
    Blend,

    /// <summary>
    /// Opacity decides how many of a pixel's samples the object covers (dithered alpha to coverage). This needs no
    /// sorting, and is a little grainy.
    /// </summary>
    Masked,

    /// <summary>
    /// Only the object's nearest surface is blended. A depth prepass finds it exactly for each sample.
    /// </summary>
    Translucent,

    /// <summary>
    /// Only the nearest surface is blended, as a second depth buffer finds it, to within the biases of
    /// <see cref="Scene.CustomDepth"/>.
    /// </summary>
    CustomDepth,
}

/// <summary>The parts of an object that fade out. The default value fades nothing.</summary>
public readonly record struct Fade
{
    /// <summary>
    /// A fade along the Y axis of the model's own coordinates, as for a torso that ends in the air. The default is
    /// none.
    /// </summary>
    public FadeRange? Height { get; init; }

    /// <summary>
    /// A fade by distance from the eye. The distance is measured along the whole ray, so an avatar's head is invisible
    /// to its own eyes and still shows in a mirror. The default is none.
    /// </summary>
    public FadeRange? Near { get; init; }

    /// <summary>
    /// A fade by viewing angle (a Fresnel fade), from -1 to 1. At 1 the object's rim is invisible, and at -1 only the
    /// rim is visible. The default is 0.
    /// </summary>
    public float Rim
    {
        get;
        init => field = Require.InRange(value, -1f, 1f);
    }
}

/// <summary>The interval over which an object fades smoothly from invisible to fully visible.</summary>
public readonly record struct FadeRange
{
    // A narrower range is widened to this, so that the ramp stays finite.
    private const float MinWidthMetres = 1e-4f;

    /// <summary>Makes a range from its two ends, in metres. Either end may be the greater.</summary>
    public FadeRange(float goneMetres, float wholeMetres)
    {
        GoneMetres = Require.InRange(goneMetres, -Limits.Metres, Limits.Metres, nameof(goneMetres));
        WholeMetres = Require.InRange(wholeMetres, -Limits.Metres, Limits.Metres, nameof(wholeMetres));
    }

    /// <summary>The height or distance at which the object is invisible, in metres.</summary>
    public float GoneMetres { get; }

    /// <summary>The height or distance at which the object is fully visible, in metres.</summary>
    public float WholeMetres { get; }

    /// <summary>
    /// The scale and the offset that map <see cref="GoneMetres"/> to 0 and <see cref="WholeMetres"/> to 1.
    /// </summary>
    internal Vector2 Ramp
    {
        get
        {
            float width = WholeMetres - GoneMetres;
            if (MathF.Abs(width) < MinWidthMetres)
                width = MinWidthMetres;
            return new Vector2(1, -GoneMetres) / width;
        }
    }
}

/// <summary>
/// The depth bias of <see cref="Transparency.CustomDepth"/>: how far behind the second depth buffer a fragment may lie
/// and still be drawn. It is the larger of a constant bias and a slope-scaled bias. Too little lets the background
/// bleed through at steep edges, and too much shows inner surfaces.
/// </summary>
public sealed class CustomDepth
{
    internal CustomDepth() { }

    /// <summary>The constant bias, in metres. The default is 0.002.</summary>
    public float BiasMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.002f;

    /// <summary>
    /// The factor of the slope-scaled bias, which multiplies the change in depth from one pixel to the next. The
    /// default is 1.5.
    /// </summary>
    public float GradientFactor
    {
        get;
        set => field = Require.InRange(value, 0f, 100f);
    } = 1.5f;

    /// <summary>The upper limit of the slope-scaled bias, in metres. The default is 0.05.</summary>
    public float GradientLimitMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.05f;
}
