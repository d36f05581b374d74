namespace Oriel;

/// <summary>How an object that is not opaque is drawn. docs/avatars.md compares them.</summary>
public enum Transparency
{
    /// <summary>Every surface is blended, so the object's insides show.</summary>
    Blend,

    /// <summary>
    /// Opacity decides how many of a pixel's samples it covers. It needs no sorting, and is a little grainy.
    /// </summary>
    Masked,

    /// <summary>Only the object's nearest surface is blended, exactly for each sample.</summary>
    Translucent,

    /// <summary>
    /// The same through a second depth buffer, to within the scene's <see cref="Scene.CustomDepth"/> biases.
    /// </summary>
    CustomDepth,
}

/// <summary>Where an object fades out. The default fades nowhere.</summary>
public readonly record struct Fade
{
    /// <summary>By height in the model's own coordinates: for a torso that ends in thin air.</summary>
    public FadeRange? Height { get; init; }

    /// <summary>
    /// By distance from the eye, along the whole ray: so a head is gone from its own eyes, and there in a mirror.
    /// </summary>
    public FadeRange? Near { get; init; }

    /// <summary>From -1 to 1. At 1 the rim is gone, and at -1 only the rim is left.</summary>
    public float Rim
    {
        get;
        init => field = Require.InRange(value, -1f, 1f);
    }
}

/// <summary>A smooth step from gone to whole.</summary>
public readonly record struct FadeRange
{
    /// <summary>Either may be the greater.</summary>
    public FadeRange(float goneMetres, float wholeMetres)
    {
        GoneMetres = Require.InRange(goneMetres, -Limits.Metres, Limits.Metres, nameof(goneMetres));
        WholeMetres = Require.InRange(wholeMetres, -Limits.Metres, Limits.Metres, nameof(wholeMetres));
    }

    /// <summary>Where nothing is left.</summary>
    public float GoneMetres { get; }

    /// <summary>Where the fade begins.</summary>
    public float WholeMetres { get; }

    /// <summary>The scale and the offset that take metres to 0 where it is gone and 1 where it is whole.</summary>
    internal Vector2 Ramp =>
        new Vector2(1, -GoneMetres) / (MathF.Abs(WholeMetres - GoneMetres) < 1e-4f ? 1e-4f : WholeMetres - GoneMetres);
}

/// <summary>
/// How far behind the second depth buffer a <see cref="Transparency.CustomDepth"/> fragment may lie: the larger of a
/// constant and a term for its slope. Too little lets the background bleed through at steep edges, and too much shows
/// inner surfaces.
/// </summary>
public sealed class CustomDepth
{
    internal CustomDepth() { }

    /// <summary>The constant: 0.002 unless set.</summary>
    public float BiasMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.002f;

    /// <summary>Multiplies the change in depth from one pixel to the next: 1.5 unless set.</summary>
    public float GradientFactor
    {
        get;
        set => field = Require.InRange(value, 0f, 100f);
    } = 1.5f;

    /// <summary>The most that the slope's term can be: 0.05 unless set.</summary>
    public float GradientLimitMetres
    {
        get;
        set => field = Require.InRange(value, 0f, 10f);
    } = 0.05f;
}
