using System.Drawing;

namespace Oriel.Displays;

/// <summary>The app's settings for drawing frames. A display provider receives them as hints.</summary>
public sealed record RenderSettings
{
    // A viewport's far edge is the sum of two floats, which can round to a little more than 1.
    private const float MaxViewportEdge = 1.00001f;

    /// <summary>
    /// The number of MSAA samples for each pixel. The default is 4. It must be one of
    /// <see cref="GraphicsDevice.SampleCounts"/>.
    /// </summary>
    public int Samples
    {
        get;
        init => field = Require.InRange(value, 1, 64);
    } = 4;

    /// <summary>
    /// Whether to ask the display for sRGB textures rather than linear ones. Both look the same. The default is true.
    /// </summary>
    public bool Srgb { get; init; } = true;

    /// <summary>Whether to ask the display for single-pass stereo (multiview). The default is true.</summary>
    public bool SinglePass { get; init; } = true;

    /// <summary>The factor on the display's own resolution along each side, from 0.1 to 4. The default is 1.</summary>
    public float RenderScale
    {
        get;
        init => field = Require.InRange(value, 0.1f, 4);
    } = 1;

    /// <summary>
    /// The part of each texture that its view is drawn into, in fractions from 0 to 1. It lowers the resolution without
    /// creating new textures. The default is the whole texture.
    /// </summary>
    public RectangleF Viewport
    {
        get;
        init
        {
            bool hasSize = value.Width > 0 && value.Height > 0;
            bool isInside = value is { Left: >= 0, Top: >= 0, Right: <= MaxViewportEdge, Bottom: <= MaxViewportEdge };
            if (!hasSize || !isInside)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(Viewport),
                    value,
                    "Viewport must have a size, and lie within 0 to 1."
                );
            }

            field = value;
        }
    } = new(0, 0, 1, 1);

    /// <summary>The near clip distance, in metres. The default is 0.01. It clips objects, but never portals.</summary>
    public float NearMetres
    {
        get;
        init => field = Require.Positive(value);
    } = 0.01f;

    /// <summary>The far clip distance, in metres. The default is infinity.</summary>
    public float FarMetres
    {
        get;
        init => field = Require.Positive(value);
    } = float.PositiveInfinity;

    /// <summary>
    /// The stage of the frame at which colour grading is applied. The same scene works with every stage. The default is
    /// <see cref="GradingPlace.Auto"/>.
    /// </summary>
    public GradingPlace Grading
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>How surfaces receive shadows. The default is <see cref="ShadowMode.Forward"/>.</summary>
    public ShadowMode Shadows
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// The side of each shadow cascade of a directional light, in texels: a power of two from 128 to 8192. The default
    /// is 2048. The shadow maps of other lights have half that side.
    /// </summary>
    public int ShadowMapPixels
    {
        get;
        init
        {
            if (!int.IsPow2(value))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(ShadowMapPixels),
                    value,
                    "ShadowMapPixels must be a power of two."
                );
            }

            field = Require.InRange(value, 128, 8192);
        }
    } = 2048;

    /// <summary>
    /// An intermediate result to show in place of the final image. The default is <see cref="DebugView.None"/>.
    /// </summary>
    public DebugView DebugView
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// Whether portals and objects that no eye can see are skipped. The default is true. The image is the same either
    /// way.
    /// </summary>
    public bool Culling { get; init; } = true;

    /// <summary>
    /// Whether each frame stays readable by <see cref="Renderer.ReadView"/>, even if the display's textures are
    /// write-only. The default is false.
    /// </summary>
    public bool ReadBack { get; init; }

    /// <summary>
    /// Whether lighting is clustered. If not, every fragment loops over every light, which gives tests their reference.
    /// </summary>
    internal bool ClustersLights { get; init; } = true;

    /// <summary>
    /// Whether portals write depth. If not, they open in the order in which they are listed, so that tests can show the
    /// error that their depth prevents.
    /// </summary>
    internal bool DepthBetweenPortals { get; init; } = true;

    /// <summary>
    /// Whether the head passes through portals. It is false for a second renderer of a scene, so that only the first
    /// one moves the viewer.
    /// </summary>
    internal bool Walks { get; init; } = true;

    /// <summary>Whether the textures that a display made for these settings also serve the other settings.</summary>
    internal bool SharesTexturesWith(RenderSettings other) =>
        Srgb == other.Srgb && SinglePass == other.SinglePass && RenderScale == other.RenderScale;
}
