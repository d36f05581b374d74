using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>
/// The environment depth map: linear real depth in red, and the portal mask in green. The eyes' images lie side by
/// side, so one draw serves both, even where multiview is broken.
/// </summary>
/// <param name="Image">The map.</param>
/// <param name="Frame">The depth frame that it holds, with the poses that the sensors had then.</param>
/// <param name="FullScaleMetres">The depth that a red of 1 stands for.</param>
/// <param name="IsNew">Whether its depth has changed in this frame.</param>
/// <param name="Masks">The portals that are in its mask.</param>
internal readonly record struct DepthMap(
    GpuImage Image,
    DepthFrame Frame,
    float FullScaleMetres,
    bool IsNew,
    PortalMaskList Masks
)
{
    /// <summary>The width of each eye's half.</summary>
    public int TileWidth => Image.Width / 2;

    public Int2 SizeOf(int eye) => new(Frame[eye].Width, Frame[eye].Height);
}
