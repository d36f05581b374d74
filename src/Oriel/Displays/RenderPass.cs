using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// One or two views that are drawn into one texture. Two views in consecutive array layers with the same viewport are
/// drawn together, by multiview.
/// </summary>
/// <param name="Texture">The render target.</param>
/// <param name="First">The first view.</param>
/// <param name="Second">The second view, or null if there is only one.</param>
/// <param name="CullingPass">
/// The index of the culling pass that these views belong to, which must be less than
/// <see cref="FrameDescription.CullingPasses"/>.
/// </param>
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

/// <summary>One view of the scene, and the place in a texture that it is drawn to.</summary>
/// <param name="Eye">The eye that it belongs to, which selects the environment depth image that occludes it.</param>
/// <param name="Viewpoint">Its pose and projection.</param>
/// <param name="Viewport">The pixels of the texture that it fills, counted from the top left.</param>
/// <param name="Layer">The array layer of the texture that it is drawn to.</param>
public readonly record struct RenderView(Eye Eye, Viewpoint Viewpoint, Rectangle Viewport, int Layer = 0)
{
    /// <summary>
    /// The near clip distance, in metres. If it is null, which is the default, the app's
    /// <see cref="RenderSettings.NearMetres"/> applies.
    /// </summary>
    public float? NearMetres { get; init; }

    /// <summary>
    /// The far clip distance, in metres. If it is null, which is the default, the app's
    /// <see cref="RenderSettings.FarMetres"/> applies.
    /// </summary>
    public float? FarMetres { get; init; }

    /// <summary>
    /// Whether backgrounds are left transparent, for a layer that will be composited over another. The default is
    /// false.
    /// </summary>
    public bool OmitsBackground { get; init; }

    /// <summary>
    /// The hidden-area mesh (OpenXR's visibility mask), or null. It covers the part of the view that the lens hides,
    /// which is then not shaded. Its triangles lie at z = -1 in the view's coordinates.
    /// </summary>
    public Mesh? HiddenArea { get; init; }
}
