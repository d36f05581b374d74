using Oriel.Gpu;

namespace Oriel.Displays;

/// <summary>
/// The render target of a <see cref="RenderPass"/>. The display provider continues to own the images. They must be in
/// their Vulkan attachment layouts when a frame is described, and they are in those layouts again when it is submitted.
/// </summary>
/// <param name="Color">The image that receives the resolved colour, with premultiplied alpha.</param>
/// <param name="Depth">
/// The image that receives reversed-Z depth: <see cref="DepthScaleMetres"/> divided by each pixel's depth in metres. It
/// has the colour image's size and layers, and textures that are alike may share one. If it is null, depth is never
/// resolved or stored.
/// </param>
public sealed record DisplayTexture(DeviceImage Color, DeviceImage? Depth = null)
{
    /// <summary>
    /// The depth, in metres, that is stored as 1: the near plane of the reversed-Z projection. Infinity is stored as 0.
    /// </summary>
    public const float DepthScaleMetres = 1e-4f;

    /// <summary>
    /// Whether the provider keeps the texture's size whatever the app's render scale. The renderer then draws at that
    /// scale, and resamples into the texture. The default is false.
    /// </summary>
    public bool LockedSize { get; init; }

    /// <summary>
    /// Whether the texture cannot be read back, because it allows no transfers or is gone once it is submitted. The
    /// default is false.
    /// </summary>
    public bool WriteOnly { get; init; }

    /// <summary>
    /// Whether a render pass may use the colour image as its MSAA resolve attachment. The default is true. If it is
    /// false, the image must allow transfers to it. A pass that would have resolved into it then stores its samples and
    /// resolves them afterwards, which is expensive on a tile-based GPU. A pass that grades in a later subpass or pass,
    /// or that takes an intermediate image, draws into the colour image and stores no samples.
    /// </summary>
    public bool AutoResolve { get; init; } = true;

    /// <summary>
    /// The fragment density map for foveated rendering, with a layer for each layer of the colour image. It stays in
    /// the fragment density map layout.
    /// </summary>
    internal GpuImage? DensityMap { get; init; }
}
