namespace Oriel.Displays;

/// <summary>What a frame cost. The renderer reuses the object: <see cref="Clone"/> one to keep it.</summary>
public sealed class FrameStats
{
    internal FrameStats() { }

    /// <summary>Counts the frames that the renderer has drawn, from 0.</summary>
    public long Index { get; internal set; }

    /// <summary>Wall time on the render thread, with every wait for the display and the GPU.</summary>
    public double FrameMs { get; internal set; }

    /// <summary>The library's own time on both threads: the snapshot, the plan and the recording of commands.</summary>
    public double CpuMs { get; internal set; }

    /// <summary>The sum over the passes; 0 on a device without timestamps.</summary>
    public double GpuMs { get; internal set; }

    /// <summary>Draw calls in all passes.</summary>
    public int Draws { get; internal set; }

    /// <summary>Render passes at eye resolution.</summary>
    public int EyePasses { get; internal set; }

    /// <summary>How often the scene was culled and sorted.</summary>
    public int CullingPasses { get; internal set; }

    /// <summary>Views through portals, in all culling passes.</summary>
    public int PortalViews { get; internal set; }

    /// <summary>
    /// Pipelines that the frame had to wait for. <see cref="Renderer.Run"/> builds ahead all that the scene could need.
    /// </summary>
    public int PipelineStalls { get; internal set; }

    /// <summary>What a tile GPU would read for attachments, and for whole eye-sized images.</summary>
    public long LoadedBytes { get; internal set; }

    /// <summary>What a tile GPU would write for attachments.</summary>
    public long StoredBytes { get; internal set; }

    /// <summary>Managed memory allocated on the app's thread and the render thread.</summary>
    public long AllocatedBytes { get; internal set; }

    /// <summary>GPU memory that the device's images and buffers take.</summary>
    public long GpuMemoryBytes { get; internal set; }

    /// <summary>The GPU's passes, in order.</summary>
    public IReadOnlyList<PassStats> Passes => PassList;

    /// <summary>How each of the provider's render passes reached its texture.</summary>
    public IReadOnlyList<RenderPath> Paths => PathList;

    internal List<PassStats> PassList { get; private set; } = [];

    internal List<RenderPath> PathList { get; private set; } = [];

    /// <summary>A copy that later frames leave alone.</summary>
    public FrameStats Clone()
    {
        var copy = (FrameStats)MemberwiseClone();
        copy.PassList = [.. PassList];
        copy.PathList = [.. PathList];
        return copy;
    }
}

/// <summary>
/// Whether a pass drew straight into the provider's texture; if not, why it took an intermediate and a copy.
/// </summary>
public enum RenderPath
{
    /// <summary>Straight into the texture.</summary>
    Direct,

    /// <summary>Glass or edge detection reads neighbouring pixels, or grading has a pass of its own.</summary>
    ScreenEffect,

    /// <summary>The pass's two views are not in neighbouring layers, as multiview needs.</summary>
    LayoutMismatch,

    /// <summary>The texture's size is locked, and the render scale is not 1.</summary>
    LockedSize,

    /// <summary>The texture is write-only, and the app wants to read the frame back.</summary>
    WriteOnlyReadBack,

    /// <summary>The pass's two views have different viewports, and multiview has only one.</summary>
    PartialViewport,

    /// <summary>The driver is known to resolve wrongly into that layer.</summary>
    DriverFault,

    /// <summary>The shadow mask reads the depth buffer, which without MSAA would be the provider's own.</summary>
    DepthIsRead,
}
