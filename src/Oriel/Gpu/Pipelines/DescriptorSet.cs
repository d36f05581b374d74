using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A <c>VkDescriptorSet</c> from the pools of a pipeline layout.</summary>
/// <param name="layout">The pipeline layout.</param>
/// <param name="index">The set's number in that layout, which is <c>set = n</c> in GLSL.</param>
internal sealed unsafe class DescriptorSet(PipelineLayout layout, int index) : GpuResource(layout.Device)
{
    // Bit n is set once binding n has been written.
    private uint _writtenBindings;

    public PipelineLayout Layout => layout;

    public int Index => index;

    public VkDescriptorSet Handle { get; } = layout.AllocateSet(index);

    /// <summary>
    /// Whether every binding has been written. Vulkan allows an unwritten binding that no shader reads, but some
    /// drivers crash on one.
    /// </summary>
    public bool IsFull => _writtenBindings == (1u << layout.BindingCount(index)) - 1;

    /// <summary>Writes a buffer descriptor. For a dynamic buffer, the range is the size of one element.</summary>
    public void Set(int binding, GpuBuffer buffer, ulong rangeBytes = Vulkan.VK_WHOLE_SIZE)
    {
        uint maxBytes = Device.Adapter.Limits.maxStorageBufferRange;
        if (rangeBytes == Vulkan.VK_WHOLE_SIZE && buffer.SizeBytes > maxBytes)
        {
            throw new OrielException(
                $"The scene needs a buffer of {buffer.SizeBytes >> 20} MB for its {buffer.Name}, "
                    + $"and this GPU's shaders read at most {maxBytes >> 20} MB of one."
            );
        }

        var info = new VkDescriptorBufferInfo { buffer = buffer.Handle, range = rangeBytes };
        Write(binding, buffer: &info, image: null);
    }

    /// <summary>Writes a descriptor for a sampled image or an input attachment.</summary>
    public void Set(int binding, VkImageView view, VkSampler sampler)
    {
        var info = new VkDescriptorImageInfo
        {
            imageView = view,
            sampler = sampler,
            imageLayout = VkImageLayout.ShaderReadOnlyOptimal,
        };
        Write(binding, buffer: null, image: &info);
    }

    public override void Destroy() => layout.FreeSet(index, Handle);

    private void Write(int binding, VkDescriptorBufferInfo* buffer, VkDescriptorImageInfo* image)
    {
        var write = new VkWriteDescriptorSet
        {
            dstSet = Handle,
            dstBinding = (uint)binding,
            descriptorCount = 1,
            descriptorType = layout.DescriptorType(index, binding),
            pBufferInfo = buffer,
            pImageInfo = image,
        };
        Api.vkUpdateDescriptorSets(1, &write, 0, null);
        _writtenBindings |= 1u << binding;
    }
}
