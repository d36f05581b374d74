using Oriel.Gpu;

namespace Oriel.Displays;

/// <summary>
/// What a render pass draws into. The images stay the provider's. They must be in their attachment layouts when a
/// frame is described, and are so again when it is submitted.
/// </summary>
/// <param name="Color">Takes the resolved picture, with premultiplied alpha.</param>
/// <param name="Depth">
/// Takes <see cref="DepthScaleMetres"/> over each pixel's depth. It has the colour's size and layers, and textures that
/// are alike may share one. If it is null, depth is never resolved or stored.
/// </param>
public sealed record DisplayTexture(DeviceImage Color, DeviceImage? Depth = null)
{
    /// <summary>The depth that is stored as 1. Infinity is stored as 0.</summary>
    public const float DepthScaleMetres = 1e-4f;

    /// <summary>
    /// The provider will not resize it for the app's render scale, so the renderer draws at that scale and resamples.
    /// </summary>
    public bool LockedSize { get; init; }

    /// <summary>It cannot be read back: it allows no transfers, or is gone once submitted.</summary>
    public bool WriteOnly { get; init; }

    /// <summary>
    /// Whether a render pass may resolve samples into the colour image: true unless set. If false, the image must allow
    /// transfers to it. A pass that would have resolved there then stores its samples and resolves afterwards, which
    /// costs a tile GPU dearly. One that grades late, or takes an intermediate, draws into the image and has nothing to
    /// store.
    /// </summary>
    public bool AutoResolve { get; init; } = true;

    /// <summary>
    /// How finely to shade each part of the colour image, with a layer for each of its own. It stays in its own layout.
    /// </summary>
    internal GpuImage? DensityMap { get; init; }
}
