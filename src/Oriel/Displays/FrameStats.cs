namespace Oriel.Displays;

/// <summary>
/// The times, counts and memory traffic of one frame. The renderer reuses the object, so call <see cref="Clone"/> to
/// keep its values.
/// </summary>
public sealed class FrameStats
{
    internal FrameStats() { }

    /// <summary>The frame's number among those that the renderer has drawn, from 0.</summary>
    public long Index { get; internal set; }

    /// <summary>
    /// The frame's wall time on the render thread, in milliseconds. It includes every wait for the display and the GPU.
    /// </summary>
    public double FrameMs { get; internal set; }

    /// <summary>
    /// The library's own time on both threads, in milliseconds: taking the scene's snapshot, planning the frame and
    /// recording its commands.
    /// </summary>
    public double CpuMs { get; internal set; }

    /// <summary>
    /// The total GPU time of the passes, in milliseconds. It is 0 on a device without timestamp queries.
    /// </summary>
    public double GpuMs { get; internal set; }

    /// <summary>The number of draw calls in all passes.</summary>
    public int Draws { get; internal set; }

    /// <summary>The number of render passes at the resolution of the eyes.</summary>
    public int EyePasses { get; internal set; }

    /// <summary>How many times the scene was culled and sorted.</summary>
    public int CullingPasses { get; internal set; }

    /// <summary>The number of views through portals, in all culling passes.</summary>
    public int PortalViews { get; internal set; }

    /// <summary>
    /// The number of pipelines that the frame had to wait for. <see cref="Renderer.Run"/> pre-warms all the pipelines
    /// that the scene could need.
    /// </summary>
    public int PipelineStalls { get; internal set; }

    /// <summary>
    /// The bytes that a tile-based GPU would read from memory to load attachments and to sample whole eye-sized images.
    /// It is counted from the recorded passes, and not measured.
    /// </summary>
    public long LoadedBytes { get; internal set; }

    /// <summary>
    /// The bytes that a tile-based GPU would write to memory to store attachments. It is counted from the recorded
    /// passes, and not measured.
    /// </summary>
    public long StoredBytes { get; internal set; }

    /// <summary>The bytes of managed memory that were allocated on the app's thread and the render thread.</summary>
    public long AllocatedBytes { get; internal set; }

    /// <summary>The bytes of GPU memory that the device's images and buffers occupy.</summary>
    public long GpuMemoryBytes { get; internal set; }

    /// <summary>The cost of each GPU pass, in the order in which they ran.</summary>
    public IReadOnlyList<PassStats> Passes => PassList;

    /// <summary>How each of the display provider's render passes reached its texture.</summary>
    public IReadOnlyList<RenderPath> Paths => PathList;

    internal List<PassStats> PassList { get; private set; } = [];

    internal List<RenderPath> PathList { get; private set; } = [];

    /// <summary>Returns a copy that later frames do not change.</summary>
    public FrameStats Clone()
    {
        var copy = (FrameStats)MemberwiseClone();
        copy.PassList = [.. PassList];
        copy.PathList = [.. PathList];
        return copy;
    }
}
