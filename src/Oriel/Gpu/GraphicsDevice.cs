using Oriel.Gpu;

namespace Oriel.Displays;

/// <summary>
/// A GPU, opened. Displays can share one, as long as they draw one at a time. While frames run, only the render thread
/// may use it.
/// </summary>
public sealed class GraphicsDevice : IDisposable
{
    private GpuDevice? _gpu;

    /// <summary>Opens the best GPU: a discrete one, else an integrated one, else a software driver.</summary>
    /// <exception cref="OrielException">
    /// There is no Vulkan driver that will do. The message says what to install.
    /// </exception>
    public GraphicsDevice(GraphicsDeviceOptions? options = null) =>
        _gpu = new GpuDevice(options ?? new GraphicsDeviceOptions());

    /// <summary>Raised while the device still works, so that those who hold its resources can give them back.</summary>
    internal event Action? Closing;

    /// <summary>The GPU and its driver.</summary>
    public string Name => Gpu.Adapter.Description;

    /// <summary>
    /// Whether the driver draws two views in one pass correctly. If not, the renderer draws them in turn.
    /// </summary>
    public bool HasMultiview => Gpu.Adapter.HasMultiview;

    /// <summary>The MSAA counts that the device has.</summary>
    public IReadOnlyList<int> SampleCounts => Gpu.Adapter.SampleCounts;

    /// <summary>For display providers that make their own images.</summary>
    public VulkanHandles Handles =>
        new(Gpu.Instance.Handle, Gpu.Adapter.Handle, Gpu.Handle, Gpu.Queue, (int)Gpu.Adapter.QueueFamily);

    internal GpuDevice Gpu => _gpu ?? throw new ObjectDisposedException(nameof(GraphicsDevice));

    internal bool IsSoftware => Gpu.Adapter.Type == Vortice.Vulkan.VkPhysicalDeviceType.Cpu;

    internal bool IsDisposed => _gpu is null;

    internal DrawingThread Drawing { get; } = new();

    /// <summary>
    /// Blocks until the GPU has finished all that was submitted. Call it before destroying an image that was drawn to.
    /// </summary>
    public void WaitIdle()
    {
        Drawing.Require(nameof(WaitIdle));
        Gpu.WaitIdle();
    }

    /// <summary>Waits for the GPU, and frees everything that was made on it.</summary>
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
