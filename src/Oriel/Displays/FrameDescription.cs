using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// The next frame, as a display provider wants it. The renderer reuses the object, so that a frame allocates nothing.
/// </summary>
public sealed class FrameDescription
{
    internal FrameDescription() { }

    /// <summary>Drawn in this order.</summary>
    public IList<RenderPass> RenderPasses { get; } = [];

    /// <summary>
    /// How many culling passes there are: 1 unless set. Render passes that name the same one cull and sort once, for up
    /// to 8 views.
    /// </summary>
    public int CullingPasses { get; set; } = 1;

    /// <summary>When the frame will be seen, counted from when the display's first was.</summary>
    public double TimeSeconds { get; set; }

    /// <summary>
    /// How much later the next frame will be seen. The app simulates that time while this frame is drawn.
    /// </summary>
    public double PeriodSeconds { get; set; }

    /// <summary>Whether transparent pixels show the real world even though the provider has no environment.</summary>
    public bool HasPassthrough { get; set; }

    /// <summary>Handed on to the app.</summary>
    public Controller LeftController { get; set; }

    /// <summary>Handed on to the app.</summary>
    public Controller RightController { get; set; }

    /// <summary>Handed on to the app, which poses the next frame with it.</summary>
    public Hand LeftHand { get; set; }

    /// <summary>Handed on to the app, which poses the next frame with it.</summary>
    public Hand RightHand { get; set; }

    /// <summary>
    /// The display's own scan of the room, which is handed on to the app. Give the same object for as long as it holds.
    /// </summary>
    public Room? Room { get; set; }

    internal void Clear()
    {
        RenderPasses.Clear();
        CullingPasses = 1;
        TimeSeconds = 0;
        PeriodSeconds = 0;
        HasPassthrough = false;
        LeftController = default;
        RightController = default;
        LeftHand = default;
        RightHand = default;
        Room = null;
    }

    /// <summary>The pose of the first view from that eye, if there is one.</summary>
    internal Pose? PoseOf(Eye eye)
    {
        for (int i = 0; i < RenderPasses.Count; i++)
        {
            var pass = RenderPasses[i];
            for (int view = 0; view < pass.ViewCount; view++)
            {
                if (pass[view].Eye == eye)
                    return pass[view].Viewpoint.Pose;
            }
        }

        return null;
    }
}

/// <summary>
/// One or two views into one texture. Two views in neighbouring layers with the same viewport are drawn together, by
/// multiview.
/// </summary>
/// <param name="Texture">Where they go.</param>
/// <param name="First">A view.</param>
/// <param name="Second">Another, or null.</param>
/// <param name="CullingPass">Less than <see cref="FrameDescription.CullingPasses"/>.</param>
public readonly record struct RenderPass(
    DisplayTexture Texture,
    RenderView First,
    RenderView? Second = null,
    int CullingPass = 0
)
{
    internal int ViewCount => Second is null ? 1 : 2;

    internal RenderView this[int index] => index > 0 && Second is { } second ? second : First;
}

/// <summary>One picture of the scene.</summary>
/// <param name="Eye">Picks the depth image that occludes it.</param>
/// <param name="Viewpoint">Its pose and projection.</param>
/// <param name="Viewport">The pixels that it fills, from the top left.</param>
/// <param name="Layer">The texture's array layer.</param>
public readonly record struct RenderView(Eye Eye, Viewpoint Viewpoint, Rectangle Viewport, int Layer = 0)
{
    /// <summary>If null, the app's <see cref="RenderSettings.NearMetres"/>.</summary>
    public float? NearMetres { get; init; }

    /// <summary>If null, the app's <see cref="RenderSettings.FarMetres"/>.</summary>
    public float? FarMetres { get; init; }

    /// <summary>Leaves backgrounds transparent, for a layer that will be laid over another.</summary>
    public bool OmitsBackground { get; init; }

    /// <summary>
    /// The part of the view that the lens hides, which is then not shaded: triangles at z = -1 in the view's
    /// coordinates.
    /// </summary>
    public Mesh? HiddenArea { get; init; }
}
