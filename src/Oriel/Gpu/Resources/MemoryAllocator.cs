using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>What memory is for, which decides its Vulkan memory type.</summary>
internal enum MemoryUse
{
    /// <summary>An image in device-local memory.</summary>
    Image,

    /// <summary>
    /// A transient attachment, which never leaves tile memory. It takes lazily allocated memory if the GPU has any.
    /// </summary>
    Transient,

    /// <summary>A buffer in device-local memory.</summary>
    Buffer,

    /// <summary>A mapped, host-coherent buffer that the CPU writes.</summary>
    Upload,

    /// <summary>A mapped, host-coherent buffer that the CPU reads. It is host-cached if possible.</summary>
    ReadBack,
}

/// <summary>One <c>VkDeviceMemory</c>, the address that it is mapped at (or 0), and its free list.</summary>
internal sealed record MemoryBlock(
    VkDeviceMemory Memory,
    uint TypeIndex,
    MemoryUse Use,
    nint Mapped,
    FreeRanges FreeList
);

/// <summary>A range of a memory block. The default has no block, and freeing it does nothing.</summary>
internal readonly record struct Allocation(MemoryBlock? Block, ulong OffsetBytes, ulong SizeBytes);

/// <summary>
/// Suballocates buffers and images from large blocks of device memory. Each <see cref="MemoryUse"/> has its own blocks,
/// so buffers and images are never neighbours, and <c>bufferImageGranularity</c> can be ignored.
/// </summary>
internal sealed unsafe class MemoryAllocator(GpuDevice device) : IDisposable
{
    private const ulong BlockBytes = 16 << 20;

    private readonly List<MemoryBlock> _blocks = [];
    private readonly Lock _lock = new();

    /// <summary>The total size of the live allocations, without the unused parts of their blocks.</summary>
    public long UsedBytes { get; private set; }

    public Allocation Allocate(in VkMemoryRequirements requirements, MemoryUse use)
    {
        uint typeIndex = ChooseMemoryType(requirements.memoryTypeBits, use);
        lock (_lock)
        {
            Allocation allocation;
            while (!TrySuballocate(requirements, use, typeIndex, out allocation))
            {
                AddBlock(requirements.size, use, typeIndex);
            }

            UsedBytes += (long)requirements.size;
            return allocation;
        }
    }

    /// <summary>Frees an allocation, and its block too if that leaves the block empty.</summary>
    public void Free(Allocation allocation)
    {
        if (allocation.Block is not { } block)
            return;

        lock (_lock)
        {
            UsedBytes -= (long)allocation.SizeBytes;
            block.FreeList.Free(allocation.OffsetBytes, allocation.SizeBytes);
            if (block.FreeList.IsAllFree)
            {
                _blocks.Remove(block);
                device.Api.vkFreeMemory(block.Memory);
            }
        }
    }

    public void Dispose()
    {
        foreach (var block in _blocks)
        {
            device.Api.vkFreeMemory(block.Memory);
        }
    }

    private bool TrySuballocate(
        in VkMemoryRequirements requirements,
        MemoryUse use,
        uint typeIndex,
        out Allocation allocation
    )
    {
        foreach (var block in _blocks)
        {
            if (block.TypeIndex != typeIndex || block.Use != use)
                continue;

            if (block.FreeList.TryAllocate(requirements.size, requirements.alignment, out ulong offset))
            {
                allocation = new Allocation(block, offset, requirements.size);
                return true;
            }
        }

        allocation = default;
        return false;
    }

    /// <summary>Adds a block that an allocation of the given size fits in.</summary>
    private void AddBlock(ulong neededBytes, MemoryUse use, uint typeIndex)
    {
        // A transient attachment or a large resource gets a block of its own.
        bool isDedicated = use == MemoryUse.Transient || neededBytes > BlockBytes / 2;
        ulong sizeBytes = isDedicated ? neededBytes : BlockBytes;

        var info = new VkMemoryAllocateInfo { allocationSize = sizeBytes, memoryTypeIndex = typeIndex };
        VkDeviceMemory memory;
        device.Api.vkAllocateMemory(&info, null, &memory).Check();

        void* mapped = null;
        if (use is MemoryUse.Upload or MemoryUse.ReadBack)
        {
            var result = device.Api.vkMapMemory(memory, offset: 0, sizeBytes, VkMemoryMapFlags.None, &mapped);
            if (result < 0)
                device.Api.vkFreeMemory(memory);
            result.Check("vkMapMemory");
        }

        _blocks.Add(new MemoryBlock(memory, typeIndex, use, (nint)mapped, new FreeRanges(sizeBytes)));
    }

    private uint ChooseMemoryType(uint allowedTypeBits, MemoryUse use)
    {
        const VkMemoryPropertyFlags Any = VkMemoryPropertyFlags.None;
        const VkMemoryPropertyFlags Mappable = VkMemoryPropertyFlags.HostVisible | VkMemoryPropertyFlags.HostCoherent;
        ReadOnlySpan<VkMemoryPropertyFlags> bestFirst = use switch
        {
            MemoryUse.Transient => [VkMemoryPropertyFlags.LazilyAllocated, VkMemoryPropertyFlags.DeviceLocal, Any],
            MemoryUse.Upload => [Mappable],
            MemoryUse.ReadBack => [Mappable | VkMemoryPropertyFlags.HostCached, Mappable],
            _ => [VkMemoryPropertyFlags.DeviceLocal, Any],
        };

        var memory = device.Adapter.Memory;
        foreach (var wanted in bestFirst)
        {
            for (int type = 0; type < memory.memoryTypeCount; type++)
            {
                bool isAllowed = (allowedTypeBits & (1u << type)) != 0;
                if (isAllowed && (memory.memoryTypes[type].propertyFlags & wanted) == wanted)
                    return (uint)type;
            }
        }

        throw new OrielException($"The GPU has no kind of memory for {use}.");
    }
}
