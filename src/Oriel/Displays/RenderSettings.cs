using System.Drawing;

namespace Oriel.Displays;

/// <summary>How the app would like frames drawn. The display provider sees these as hints.</summary>
public sealed record RenderSettings
{
    /// <summary>
    /// MSAA samples a pixel: 4 unless set. It must be one of <see cref="GraphicsDevice.SampleCounts"/>.
    /// </summary>
    public int Samples
    {
        get;
        init => field = Require.InRange(value, 1, 64);
    } = 4;

    /// <summary>Asks for sRGB textures (the default) and not linear ones. Both look the same.</summary>
    public bool Srgb { get; init; } = true;

    /// <summary>Asks for both eyes in one pass (the default).</summary>
    public bool SinglePass { get; init; } = true;

    /// <summary>Pixels drawn along each side, over the display's own count: 1 unless set, from 0.1 to 4.</summary>
    public float RenderScale
    {
        get;
        init => field = Require.InRange(value, 0.1f, 4);
    } = 1;

    /// <summary>
    /// The part of each texture to draw the view into, from 0 to 1. It lowers the resolution without making new
    /// textures.
    /// </summary>
    public RectangleF Viewport
    {
        get;
        init =>
            field = value is { Left: >= 0, Top: >= 0, Width: > 0, Height: > 0, Right: <= 1.00001f, Bottom: <= 1.00001f }
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(Viewport),
                    value,
                    "Viewport must have a size, and lie within 0 to 1."
                );
    } = new(0, 0, 1, 1);

    /// <summary>Nearer objects are clipped: 0.01 unless set. Portals never are.</summary>
    public float NearMetres
    {
        get;
        init => field = Require.Positive(value);
    } = 0.01f;

    /// <summary>Farther objects are clipped: infinite unless set.</summary>
    public float FarMetres
    {
        get;
        init => field = Require.Positive(value);
    } = float.PositiveInfinity;

    /// <summary>Where the grade is applied. The scene is the same for all of them.</summary>
    public GradingPlace Grading
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>How surfaces receive shadows.</summary>
    public ShadowMode Shadows
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// The side of a sun's shadow maps: 2048 unless set, a power of two from 128 to 8192. Other lights' are half that.
    /// </summary>
    public int ShadowMapPixels
    {
        get;
        init =>
            field = int.IsPow2(value)
                ? Require.InRange(value, 128, 8192)
                : throw new ArgumentOutOfRangeException(
                    nameof(ShadowMapPixels),
                    value,
                    "ShadowMapPixels must be a power of two."
                );
    } = 2048;

    /// <summary>Draws something else in the picture's place, to show how it came about.</summary>
    public DebugView DebugView
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// Skips the portals and objects that no eye can see: true unless set. The picture is the same without it.
    /// </summary>
    public bool Culling { get; init; } = true;

    /// <summary>
    /// Keeps each frame readable for <see cref="Renderer.ReadView"/>, even if the display's textures are write-only.
    /// </summary>
    public bool ReadBack { get; init; }

    /// <summary>
    /// If false, every fragment loops over every light, which is what the clusters are tested against.
    /// </summary>
    internal bool ClustersLights { get; init; } = true;

    /// <summary>
    /// If false, portals write no depth and open in the order in which they are listed, which shows the fault that
    /// their depth prevents.
    /// </summary>
    internal bool DepthBetweenPortals { get; init; } = true;

    /// <summary>
    /// If false, the head crosses no portal. It is for a second renderer of a scene that another one walks through.
    /// </summary>
    internal bool Walks { get; init; } = true;

    /// <summary>Whether a display's textures for these hints would serve the other's too.</summary>
    internal bool SharesTexturesWith(RenderSettings other) =>
        (Srgb, SinglePass, RenderScale) == (other.Srgb, other.SinglePass, other.RenderScale);
}

/// <summary>Where in a frame its grade is applied.</summary>
public enum GradingPlace
{
    /// <summary>
    /// <see cref="Forward"/> for a frame without blended draws, and <see cref="Subpass"/> for any other.
    /// </summary>
    Auto,

    /// <summary>
    /// At the end of every material. It needs no HDR attachment, but blends after the tonemap, which is wrong for
    /// bright translucent things.
    /// </summary>
    Forward,

    /// <summary>For each sample, at the end of the eye pass. HDR stays on the tile.</summary>
    Subpass,

    /// <summary>In a second pass, after the resolve. It stores and reads HDR, and bright edges alias.</summary>
    Separate,
}

/// <summary>How surfaces receive shadows.</summary>
public enum ShadowMode
{
    /// <summary>Each reads the shadow maps in its own shader, and the frame stays one pass.</summary>
    Forward,

    /// <summary>
    /// A depth prepass, and then a screen-space mask for a space's first four lights that cast shadows. What is not
    /// seen directly, or does not lie at the mask's depth, is shadowed as in <see cref="Forward"/>.
    /// </summary>
    Mask,

    /// <summary>No light casts any.</summary>
    Off,
}

/// <summary>What to draw in the picture's place. Depth views store 2 / (2 + metres) as a grey value.</summary>
public enum DebugView
{
    /// <summary>The picture itself.</summary>
    None,

    /// <summary>The depth of the nearest opaque virtual surface, through any portals.</summary>
    Depth,

    /// <summary>Real depth. Purple is unknown, and blue is beyond the trusted range.</summary>
    EnvironmentDepth,

    /// <summary>Green where the depth map has a portal.</summary>
    PortalMask,

    /// <summary>A colour for each portal view.</summary>
    Stencil,

    /// <summary>Outlines and creases, white on black.</summary>
    Edges,

    /// <summary>
    /// The screen-space shadow mask: white where every light arrives. The first three lights are red, green and blue.
    /// </summary>
    ShadowMask,

    /// <summary>The second depth buffer of <see cref="Transparency.CustomDepth"/>.</summary>
    CustomDepth,
}
