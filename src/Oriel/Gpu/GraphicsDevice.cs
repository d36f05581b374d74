using Oriel.Gpu;

namespace Oriel.Displays;

/// <summary>
/// A Vulkan device. Several displays can share one, as long as they draw one at a time. While frames run, only the
/// render thread may use it.
/// </summary>
public sealed class GraphicsDevice : IDisposable
{
    private GpuDevice? _gpu;

    /// <summary>Opens the best GPU: a discrete one, else an integrated one, else a software driver.</summary>
    /// <exception cref="OrielException">
    /// No Vulkan driver meets Oriel's requirements. The message says what to install.
    /// </exception>
    public GraphicsDevice(GraphicsDeviceOptions? options = null) =>
        _gpu = new GpuDevice(options ?? new GraphicsDeviceOptions());

    /// <summary>Raised just before the device is destroyed, so that the owners of resources can release them.</summary>
    internal event Action? Closing;

    /// <summary>The name of the GPU, followed by the version of its driver where that is known.</summary>
    public string Name => Gpu.Adapter.Description;

    /// <summary>
    /// Whether the driver's multiview works, so that two views can be drawn in one pass. If not, the renderer draws
    /// them one after the other.
    /// </summary>
    public bool HasMultiview => Gpu.Adapter.HasMultiview;

    /// <summary>The MSAA sample counts that the device supports, lowest first.</summary>
    public IReadOnlyList<int> SampleCounts => Gpu.Adapter.SampleCounts;

    /// <summary>The Vulkan handles, for a display provider that creates its own images.</summary>
    public VulkanHandles Handles =>
        new(Gpu.Instance.Handle, Gpu.Adapter.Handle, Gpu.Handle, Gpu.Queue, (int)Gpu.Adapter.QueueFamily);

    internal GpuDevice Gpu => _gpu ?? throw new ObjectDisposedException(nameof(GraphicsDevice));

    internal bool IsSoftware => Gpu.Adapter.Type == Vortice.Vulkan.VkPhysicalDeviceType.Cpu;

    internal bool IsDisposed => _gpu is null;

    internal DrawingThread Drawing { get; } = new();

    /// <summary>
    /// Blocks until the GPU has finished all submitted work. Call it before destroying an image that was drawn to.
    /// </summary>
    public void WaitIdle()
    {
        Drawing.RequireOwner(nameof(WaitIdle));
        Gpu.WaitIdle();
    }

    /// <summary>Waits for the GPU, and then frees the device and everything that was created on it.</summary>
    public void Dispose()
    {
        if (_gpu is null)
            return;

        Drawing.RequireNoFrames("device");
        _gpu.WaitIdle();
        Closing?.Invoke();
        _gpu.Dispose();
        _gpu = null;
    }
}
