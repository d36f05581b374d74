using Vortice.Vulkan;

namespace Oriel.Gpu;

internal enum MemoryUse
{
    Image,

    /// <summary>
    /// An attachment that never leaves the tile, and so needs no memory where the GPU can do without.
    /// </summary>
    Transient,
    Buffer,
    Upload,
    ReadBack,
}

internal readonly record struct Allocation(MemoryBlock? Block, ulong OffsetBytes, ulong SizeBytes);

/// <summary>
/// Carves allocations out of large blocks. Each use has its own blocks, so buffers and images never share a page.
/// </summary>
internal sealed unsafe class MemoryAllocator(GpuDevice device) : IDisposable
{
    private const ulong BlockBytes = 16 << 20;

    private readonly List<MemoryBlock> _blocks = [];
    private readonly Lock _lock = new();

    /// <summary>What is handed out now.</summary>
    public long UsedBytes { get; private set; }

    public Allocation Allocate(in VkMemoryRequirements needs, MemoryUse use)
    {
        uint type = ChooseType(needs.memoryTypeBits, use);
        lock (_lock)
        {
            var allocation = Place(needs, use, type);
            UsedBytes += (long)needs.size;
            return allocation;
        }
    }

    public void Free(Allocation allocation)
    {
        if (allocation.Block is not { } block)
            return;
        lock (_lock)
        {
            UsedBytes -= (long)allocation.SizeBytes;
            block.Free.Give(allocation.OffsetBytes, allocation.SizeBytes);
            if (!block.Free.IsWhole)
                return;
            _blocks.Remove(block);
            device.Api.vkFreeMemory(block.Memory);
        }
    }

    public void Dispose() => _blocks.ForEach(block => device.Api.vkFreeMemory(block.Memory));

    private Allocation Place(in VkMemoryRequirements needs, MemoryUse use, uint type)
    {
        foreach (var block in _blocks)
        {
            if (
                block.Type == type
                && block.Use == use
                && block.Free.TryTake(needs.size, needs.alignment, out ulong offset)
            )
            {
                return new Allocation(block, offset, needs.size);
            }
        }

        ulong size = use == MemoryUse.Transient || needs.size > BlockBytes / 2 ? needs.size : BlockBytes;
        var info = new VkMemoryAllocateInfo { allocationSize = size, memoryTypeIndex = type };
        VkDeviceMemory memory;
        device.Api.vkAllocateMemory(&info, null, &memory).Check();
        void* mapped = null;
        var result = use is MemoryUse.Upload or MemoryUse.ReadBack
            ? device.Api.vkMapMemory(memory, 0, size, 0, &mapped)
            : VkResult.Success;
        if (result < 0)
            device.Api.vkFreeMemory(memory);
        result.Check("vkMapMemory");
        _blocks.Add(new MemoryBlock(memory, type, use, (nint)mapped, new FreeRanges(size)));
        return Place(needs, use, type);
    }

    private uint ChooseType(uint allowed, MemoryUse use)
    {
        const VkMemoryPropertyFlags Mappable = VkMemoryPropertyFlags.HostVisible | VkMemoryPropertyFlags.HostCoherent;
        ReadOnlySpan<VkMemoryPropertyFlags> wishes = use switch
        {
            MemoryUse.Transient => [VkMemoryPropertyFlags.LazilyAllocated, VkMemoryPropertyFlags.DeviceLocal, 0],
            MemoryUse.Upload => [Mappable],
            MemoryUse.ReadBack => [Mappable | VkMemoryPropertyFlags.HostCached, Mappable],
            _ => [VkMemoryPropertyFlags.DeviceLocal, 0],
        };
        var memory = device.Adapter.Memory;
        foreach (var wish in wishes)
        {
            for (int type = 0; type < memory.memoryTypeCount; type++)
            {
                if ((allowed >> type & 1) != 0 && (memory.memoryTypes[type].propertyFlags & wish) == wish)
                    return (uint)type;
            }
        }

        throw new OrielException($"The GPU has no kind of memory for {use}.");
    }
}

internal sealed record MemoryBlock(VkDeviceMemory Memory, uint Type, MemoryUse Use, nint Mapped, FreeRanges Free);
