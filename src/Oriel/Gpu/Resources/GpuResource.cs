using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Something on the GPU. It may be disposed at any time: it is destroyed once no submitted work can use it.
/// </summary>
internal abstract class GpuResource : IDisposable
{
    protected GpuResource(GpuDevice device)
    {
        Device = device;
        device.Adopt(this);
    }

    public GpuDevice Device { get; }

    protected VkDeviceApi Api => Device.Api;

    /// <summary>For the device to set.</summary>
    public bool IsDisposed { get; set; }

    public void Dispose() => Device.Retire(this);

    /// <summary>For the device alone. It also runs after a constructor that threw, so handles may be null.</summary>
    public abstract void Destroy();
}
