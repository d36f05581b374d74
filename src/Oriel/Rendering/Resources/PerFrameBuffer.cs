using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A stream buffer for each frame in flight, so that the CPU never writes what the GPU is still reading.
/// </summary>
internal sealed class PerFrameBuffer<T>(GpuDevice device, string name, VkBufferUsageFlags usage, bool bindsEach = false)
    : IDisposable
    where T : unmanaged
{
    private readonly StreamBuffer<T>[] _buffers =
    [
        new(device, name, usage, bindsEach),
        new(device, name, usage, bindsEach),
    ];

    /// <summary>Returns this frame's buffer, emptied.</summary>
    public StreamBuffer<T> Begin(in FrameContext frame)
    {
        var buffer = _buffers[frame.Resources.Index];
        buffer.Clear();
        return buffer;
    }

    public void Dispose()
    {
        foreach (var buffer in _buffers)
        {
            buffer.Dispose();
        }
    }
}
