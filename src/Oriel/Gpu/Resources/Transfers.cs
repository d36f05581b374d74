using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Copies, read-backs and the barriers around them.</summary>
internal static unsafe class Transfers
{
    private const VkImageLayout Source = VkImageLayout.TransferSrcOptimal;
    private const VkImageLayout Destination = VkImageLayout.TransferDstOptimal;

    /// <summary>The layouts say which stages used the image, and which will.</summary>
    public static void Transition(
        this CommandList commands,
        GpuImage image,
        VkImageLayout from,
        VkImageLayout to,
        bool discard = false
    )
    {
        var (fromStages, fromAccess) = Users(from);
        var (toStages, toAccess) = Users(to);
        var barrier = new VkImageMemoryBarrier
        {
            srcAccessMask = fromAccess,
            dstAccessMask = toAccess,
            oldLayout = discard ? VkImageLayout.Undefined : from,
            newLayout = to,
            srcQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            dstQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            image = image.Handle,
            subresourceRange = new VkImageSubresourceRange(
                image.Aspect,
                0,
                Vulkan.VK_REMAINING_MIP_LEVELS,
                0,
                (uint)image.Description.Layers
            ),
        };
        commands.Device.Api.vkCmdPipelineBarrier(
            commands.Handle,
            fromStages,
            toStages,
            0,
            0,
            null,
            0,
            null,
            1,
            &barrier
        );
    }

    public static void Barrier(
        this CommandList commands,
        (VkPipelineStageFlags Stages, VkAccessFlags Access) from,
        (VkPipelineStageFlags Stages, VkAccessFlags Access) to
    )
    {
        var barrier = new VkMemoryBarrier { srcAccessMask = from.Access, dstAccessMask = to.Access };
        commands.Device.Api.vkCmdPipelineBarrier(
            commands.Handle,
            from.Stages,
            to.Stages,
            0,
            1,
            &barrier,
            0,
            null,
            0,
            null
        );
    }

    public static void CopyToLayer(
        this CommandList commands,
        GpuBuffer buffer,
        long offsetBytes,
        GpuImage image,
        int layer,
        int width,
        int height,
        int top = 0,
        int level = 0
    )
    {
        var region = new VkBufferImageCopy
        {
            bufferOffset = (ulong)offsetBytes,
            imageSubresource = new VkImageSubresourceLayers(image.ReadAspect, (uint)level, (uint)layer, 1),
            imageOffset = new VkOffset3D(0, top, 0),
            imageExtent = new VkExtent3D(width, height, 1),
        };
        commands.Device.Api.vkCmdCopyBufferToImage(
            commands.Handle,
            buffer.Handle,
            image.Handle,
            Destination,
            1,
            &region
        );
    }

    /// <summary>Gives a new image a value of zero, and a layout.</summary>
    public static void Clear(this CommandList commands, GpuImage image, VkImageLayout after)
    {
        commands.Transition(image, VkImageLayout.Undefined, Destination);
        var range = new VkImageSubresourceRange(image.Aspect, 0, 1, 0, (uint)image.Description.Layers);
        VkClearValue zero = default;
        if (image.Aspect == VkImageAspectFlags.Color)
        {
            commands.Device.Api.vkCmdClearColorImage(
                commands.Handle,
                image.Handle,
                Destination,
                &zero.color,
                1,
                &range
            );
        }
        else
        {
            commands.Device.Api.vkCmdClearDepthStencilImage(
                commands.Handle,
                image.Handle,
                Destination,
                &zero.depthStencil,
                1,
                &range
            );
        }
        commands.Transition(image, Destination, after);
    }

    /// <summary>Resolves stored samples after their pass. The target comes and goes as an attachment.</summary>
    public static void Resolve(
        this CommandList commands,
        GpuImage samples,
        GpuImage target,
        int firstLayer,
        int layers,
        VkRect2D area
    )
    {
        commands.Meter.Begin("resolve");
        commands.Transition(target, VkImageLayout.ColorAttachmentOptimal, Destination);
        var corner = new VkOffset3D(area.offset.x, area.offset.y, 0);
        var region = new VkImageResolve
        {
            srcSubresource = new VkImageSubresourceLayers(VkImageAspectFlags.Color, 0, 0, (uint)layers),
            dstSubresource = new VkImageSubresourceLayers(VkImageAspectFlags.Color, 0, (uint)firstLayer, (uint)layers),
            srcOffset = corner,
            dstOffset = corner,
            extent = new VkExtent3D(area.extent.width, area.extent.height, 1),
        };
        commands.Device.Api.vkCmdResolveImage(
            commands.Handle,
            samples.Handle,
            Source,
            target.Handle,
            Destination,
            1,
            &region
        );
        commands.Transition(target, Destination, VkImageLayout.ColorAttachmentOptimal);
        commands.Meter.Current.LoadedBytes = PassMeter.Bytes(samples, area, layers);
        commands.Meter.Current.StoredBytes = PassMeter.Bytes(target, area, layers);
        commands.Meter.End();
    }

    /// <summary>
    /// Waits for the GPU, and returns part of one layer with no padding. Not for use while a frame is being recorded.
    /// </summary>
    public static byte[] ReadBack(this GpuImage image, VkImageLayout layout, int layer, VkRect2D area)
    {
        if (image.IsDisposed)
        {
            throw new ObjectDisposedException(
                null,
                "The texture that held the picture has been disposed, perhaps with its display."
            );
        }
        using var made = new ResourceTransaction(image.Device);
        using var buffer = new GpuBuffer(
            image.Device,
            "read-back",
            PassMeter.Bytes(image, area, 1),
            VkBufferUsageFlags.TransferDst,
            MemoryUse.ReadBack
        );
        using var commands = new CommandList(image.Device);
        commands.Begin();
        commands.CopyToHost(image, layout, layer, area, buffer);
        commands.Submit();
        commands.Wait();
        made.Keep();
        return buffer.Bytes.ToArray();
    }

    /// <summary>The image goes back to its layout, and the buffer can be read once the commands have run.</summary>
    public static void CopyToHost(
        this CommandList commands,
        GpuImage image,
        VkImageLayout layout,
        int layer,
        VkRect2D area,
        GpuBuffer buffer
    )
    {
        commands.Transition(image, layout, Source);
        var region = new VkBufferImageCopy
        {
            imageSubresource = new VkImageSubresourceLayers(image.ReadAspect, 0, (uint)layer, 1),
            imageOffset = new VkOffset3D(area.offset.x, area.offset.y, 0),
            imageExtent = new VkExtent3D(area.extent.width, area.extent.height, 1),
        };
        image.Device.Api.vkCmdCopyImageToBuffer(commands.Handle, image.Handle, Source, buffer.Handle, 1, &region);
        commands.Transition(image, Source, layout);
        commands.Barrier(Users(Destination), (VkPipelineStageFlags.Host, VkAccessFlags.HostRead));
    }

    private static (VkPipelineStageFlags Stages, VkAccessFlags Access) Users(VkImageLayout layout) =>
        layout switch
        {
            Source => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferRead),
            Destination => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite),
            VkImageLayout.ShaderReadOnlyOptimal => (VkPipelineStageFlags.FragmentShader, VkAccessFlags.ShaderRead),
            VkImageLayout.ColorAttachmentOptimal => (
                VkPipelineStageFlags.ColorAttachmentOutput,
                VkAccessFlags.ColorAttachmentRead | VkAccessFlags.ColorAttachmentWrite
            ),

            // A depth resolve counts as a colour write.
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
}
