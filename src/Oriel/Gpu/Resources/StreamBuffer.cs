using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// A persistently mapped buffer that is refilled in each frame. It grows as needed, and never shrinks.
/// </summary>
/// <param name="device">The device to create it on.</param>
/// <param name="name">Its name in debuggers and messages.</param>
/// <param name="usage">How the GPU reads it.</param>
/// <param name="bindsEach">
/// Whether each element is bound by itself, with a dynamic offset. The elements are then padded to the alignment that
/// such an offset needs.
/// </param>
internal sealed unsafe class StreamBuffer<T>(
    GpuDevice device,
    string name,
    VkBufferUsageFlags usage,
    bool bindsEach = false
) : IDisposable
    where T : unmanaged
{
    private const int InitialSizeBytes = 64 << 10;

    // The highest minUniformBufferOffsetAlignment that Vulkan allows a device to have.
    private const int UniformAlignmentBytes = 256;

    private readonly int _strideBytes = bindsEach
        ? (sizeof(T) + UniformAlignmentBytes - 1) / UniformAlignmentBytes * UniformAlignmentBytes
        : sizeof(T);

    /// <summary>
    /// The current buffer. Growing replaces it, so write descriptors after the last element is added.
    /// </summary>
    public GpuBuffer Buffer { get; private set; } = new(device, name, InitialSizeBytes, usage, MemoryUse.Upload);

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>Returns an element's offset in bytes.</summary>
    public uint OffsetOf(int index) => (uint)(index * _strideBytes);

    /// <summary>Appends an element, and returns its index.</summary>
    public int Add(in T value)
    {
        MemoryMarshal.Write(Reserve(1), in value);
        return Count - 1;
    }

    /// <summary>
    /// Appends elements, and returns the index of the first. It adds no padding, so it must not be used with
    /// <c>bindsEach</c>.
    /// </summary>
    public int AddRange(ReadOnlySpan<T> values)
    {
        MemoryMarshal.AsBytes(values).CopyTo(Reserve(values.Length));
        return Count - values.Length;
    }

    public void Dispose() => Buffer.Dispose();

    private Span<byte> Reserve(int count)
    {
        int start = Count * _strideBytes;
        int end = checked((Count + count) * _strideBytes);
        if (end > Buffer.SizeBytes)
        {
            // Half as much again as is needed, so that a growing scene seldom reallocates.
            long sizeBytes = Math.Min(end * 3L / 2, int.MaxValue);
            var larger = new GpuBuffer(device, name, sizeBytes, usage, MemoryUse.Upload);
            Buffer.Bytes[..start].CopyTo(larger.Bytes);
            Buffer.Dispose();
            Buffer = larger;
        }

        Count += count;
        return Buffer.Bytes[start..end];
    }
}
