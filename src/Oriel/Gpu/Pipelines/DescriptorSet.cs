using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A descriptor set.</summary>
internal sealed unsafe class DescriptorSet(PipelineLayout layout, int index) : GpuResource(layout.Device)
{
    private uint _filledBits;

    public PipelineLayout Layout => layout;

    public int Index => index;

    public VkDescriptorSet Handle { get; } = layout.Take(index);

    /// <summary>
    /// Vulkan allows an empty binding that no shader reads, and some drivers crash on one all the same.
    /// </summary>
    public bool IsFull => _filledBits == (1u << layout.BindingsIn(index)) - 1;

    public void Set(int binding, GpuBuffer buffer, ulong rangeBytes = Vulkan.VK_WHOLE_SIZE)
    {
        uint maxBytes = Device.Adapter.Limits.maxStorageBufferRange;
        if (rangeBytes == Vulkan.VK_WHOLE_SIZE && buffer.SizeBytes > maxBytes)
        {
            throw new OrielException(
                $"The scene needs a buffer of {buffer.SizeBytes >> 20} MB for its {buffer.Name}, and this GPU's shaders read at most {maxBytes >> 20} MB of one."
            );
        }
        var info = new VkDescriptorBufferInfo { buffer = buffer.Handle, range = rangeBytes };
        Write(binding, &info, null);
    }

    public void Set(int binding, VkImageView view, VkSampler sampler)
    {
        var info = new VkDescriptorImageInfo
        {
            imageView = view,
            sampler = sampler,
            imageLayout = VkImageLayout.ShaderReadOnlyOptimal,
        };
        Write(binding, null, &info);
    }

    public override void Destroy() => layout.Give(index, Handle);

    private void Write(int binding, VkDescriptorBufferInfo* buffer, VkDescriptorImageInfo* image)
    {
        var write = new VkWriteDescriptorSet
        {
            dstSet = Handle,
            dstBinding = (uint)binding,
            descriptorCount = 1,
            descriptorType = layout.TypeOf(index, binding),
            pBufferInfo = buffer,
            pImageInfo = image,
        };
        Api.vkUpdateDescriptorSets(1, &write, 0, null);
        _filledBits |= 1u << binding;
    }
}
