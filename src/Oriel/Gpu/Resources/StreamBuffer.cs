using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A mapped buffer that is filled afresh each frame, and grows to the largest frame that it has met.</summary>
internal sealed unsafe class StreamBuffer<T>(
    GpuDevice device,
    string name,
    VkBufferUsageFlags usage,
    bool bindsEach = false
) : IDisposable
    where T : unmanaged
{
    // Where each element is bound at its own offset, no Vulkan device asks for that to be aligned more coarsely than
    // this.
    private const int UniformAlignmentBytes = 256;

    private readonly int _strideBytes = bindsEach
        ? (sizeof(T) + UniformAlignmentBytes - 1) / UniformAlignmentBytes * UniformAlignmentBytes
        : sizeof(T);

    public GpuBuffer Buffer { get; private set; } = new(device, name, 64 << 10, usage, MemoryUse.Upload);

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public uint OffsetOf(int index) => (uint)(index * _strideBytes);

    /// <summary>Returns the new element's index.</summary>
    public int Add(in T value)
    {
        MemoryMarshal.Write(Reserve(1), in value);
        return Count - 1;
    }

    /// <summary>
    /// Returns the index of the first new element. Not where each is bound on its own, since those are padded.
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
            var larger = new GpuBuffer(device, name, Math.Min(end * 3L / 2, int.MaxValue), usage, MemoryUse.Upload);
            Buffer.Bytes[..start].CopyTo(larger.Bytes);
            Buffer.Dispose();
            Buffer = larger;
        }

        Count += count;
        return Buffer.Bytes[start..end];
    }
}
