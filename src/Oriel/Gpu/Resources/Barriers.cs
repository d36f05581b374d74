using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Pipeline barriers, for the work that happens outside render passes.</summary>
internal static unsafe class Barriers
{
    /// <summary>
    /// Records a layout transition of a whole image. The stages and accesses on each side are inferred from the two
    /// layouts. With <paramref name="discard"/>, the barrier still waits for the old uses, but keeps no contents.
    /// </summary>
    public static void Transition(
        this CommandList commands,
        GpuImage image,
        VkImageLayout from,
        VkImageLayout to,
        bool discard = false
    )
    {
        var source = ScopeOf(from);
        var destination = ScopeOf(to);
        var barrier = new VkImageMemoryBarrier
        {
            srcAccessMask = source.Access,
            dstAccessMask = destination.Access,
            oldLayout = discard ? VkImageLayout.Undefined : from,
            newLayout = to,
            srcQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            dstQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            image = image.Handle,
            subresourceRange = new VkImageSubresourceRange(
                image.Aspect,
                baseMipLevel: 0,
                levelCount: Vulkan.VK_REMAINING_MIP_LEVELS,
                baseArrayLayer: 0,
                layerCount: (uint)image.Description.Layers
            ),
        };
        Record(commands, source.Stages, destination.Stages, memoryBarrier: null, imageBarrier: &barrier);
    }

    /// <summary>Records a global memory barrier.</summary>
    public static void Barrier(
        this CommandList commands,
        (VkPipelineStageFlags Stages, VkAccessFlags Access) from,
        (VkPipelineStageFlags Stages, VkAccessFlags Access) to
    )
    {
        var barrier = new VkMemoryBarrier { srcAccessMask = from.Access, dstAccessMask = to.Access };
        Record(commands, from.Stages, to.Stages, memoryBarrier: &barrier, imageBarrier: null);
    }

    /// <summary>Returns the stages and accesses with which Oriel uses an image in a layout.</summary>
    private static (VkPipelineStageFlags Stages, VkAccessFlags Access) ScopeOf(VkImageLayout layout) =>
        layout switch
        {
            VkImageLayout.TransferSrcOptimal => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferRead),
            VkImageLayout.TransferDstOptimal => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite),
            VkImageLayout.ShaderReadOnlyOptimal => (VkPipelineStageFlags.FragmentShader, VkAccessFlags.ShaderRead),
            VkImageLayout.ColorAttachmentOptimal => (
                VkPipelineStageFlags.ColorAttachmentOutput,
                VkAccessFlags.ColorAttachmentRead | VkAccessFlags.ColorAttachmentWrite
            ),

            // Vulkan counts a depth resolve as a colour attachment write.
            VkImageLayout.DepthStencilAttachmentOptimal => (
                VkPipelineStageFlags.EarlyFragmentTests
                    | VkPipelineStageFlags.LateFragmentTests
                    | VkPipelineStageFlags.ColorAttachmentOutput,
                VkAccessFlags.DepthStencilAttachmentRead
                    | VkAccessFlags.DepthStencilAttachmentWrite
                    | VkAccessFlags.ColorAttachmentWrite
            ),
            _ => (VkPipelineStageFlags.TopOfPipe, VkAccessFlags.None),
        };

    private static void Record(
        CommandList commands,
        VkPipelineStageFlags sourceStages,
        VkPipelineStageFlags destinationStages,
        VkMemoryBarrier* memoryBarrier,
        VkImageMemoryBarrier* imageBarrier
    ) =>
        commands.Device.Api.vkCmdPipelineBarrier(
            commands.Handle,
            sourceStages,
            destinationStages,
            VkDependencyFlags.None,
            memoryBarrierCount: memoryBarrier is null ? 0u : 1u,
            memoryBarriers: memoryBarrier,
            bufferMemoryBarrierCount: 0,
            bufferMemoryBarriers: null,
            imageMemoryBarrierCount: imageBarrier is null ? 0u : 1u,
            imageMemoryBarriers: imageBarrier
        );
}
