using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A Vulkan object that its device owns. It may be disposed at any time, because its destruction is deferred until no
/// submitted work can use it.
/// </summary>
internal abstract class GpuResource : IDisposable
{
    protected GpuResource(GpuDevice device)
    {
        Device = device;
        device.Register(this);
    }

    public GpuDevice Device { get; }

    protected VkDeviceApi Api => Device.Api;

    /// <summary>Whether the resource has been queued for destruction. Only the device sets this.</summary>
    public bool IsDisposed { get; set; }

    public void Dispose() => Device.DestroyLater(this);

    /// <summary>
    /// Destroys the Vulkan objects at once. Only the device calls this. It also does so after a constructor has thrown,
    /// so handles may be null.
    /// </summary>
    public abstract void Destroy();
}
