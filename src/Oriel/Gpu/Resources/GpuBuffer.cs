using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A <c>VkBuffer</c> and its memory.</summary>
internal sealed unsafe class GpuBuffer : GpuResource
{
    private readonly Allocation _allocation;

    public GpuBuffer(GpuDevice device, string name, long sizeBytes, VkBufferUsageFlags usage, MemoryUse memory)
        : base(device)
    {
        Name = name;
        SizeBytes = sizeBytes;

        var info = new VkBufferCreateInfo { size = (ulong)sizeBytes, usage = usage };
        Api.vkCreateBuffer(&info, out var handle).Check();
        Handle = handle;

        Api.vkGetBufferMemoryRequirements(Handle, out var requirements);
        _allocation = device.Memory.Allocate(requirements, memory);
        Api.vkBindBufferMemory(Handle, _allocation.Block!.Memory, _allocation.OffsetBytes).Check();
        device.SetDebugName(VkObjectType.Buffer, Handle.Handle, name);
    }

    public VkBuffer Handle { get; }

    public string Name { get; }

    public long SizeBytes { get; }

    /// <summary>The persistently mapped contents. Only an upload buffer or a read-back buffer has them.</summary>
    public Span<byte> Bytes => new((byte*)_allocation.Block!.Mapped + _allocation.OffsetBytes, checked((int)SizeBytes));

    public override void Destroy()
    {
        Api.vkDestroyBuffer(Handle);
        Device.Memory.Free(_allocation);
    }
}
