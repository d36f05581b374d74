using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Uploads, read-backs and the barriers around them.</summary>
internal static unsafe class Transfers
{
    private const VkImageLayout Source = VkImageLayout.TransferSrcOptimal, Destination = VkImageLayout.TransferDstOptimal;

    /// <summary>The layouts say which stages used the image, and which will.</summary>
    public static void Transition(
        this CommandList commands, GpuImage image, VkImageLayout from, VkImageLayout to, bool discard = false, int level = 0, uint levels = Vulkan.VK_REMAINING_MIP_LEVELS)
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
            subresourceRange = new VkImageSubresourceRange(image.Aspect, (uint)level, levels, 0, (uint)image.Description.Layers),
        };
        commands.Device.Api.vkCmdPipelineBarrier(commands.Handle, fromStages, toStages, 0, 0, null, 0, null, 1, &barrier);
    }

    /// <summary>Makes a buffer of vertices and indices.</summary>
    public static GpuBuffer UploadMesh(this CommandList commands, ReadOnlySpan<byte> vertices, ReadOnlySpan<byte> indices)
    {
        const VkBufferUsageFlags Usage = VkBufferUsageFlags.VertexBuffer | VkBufferUsageFlags.IndexBuffer | VkBufferUsageFlags.TransferDst;
        var buffer = new GpuBuffer(commands.Device, "mesh", vertices.Length + indices.Length, Usage, MemoryUse.Buffer);
        using var staging = Stage(commands.Device, vertices, indices);
        var region = new VkBufferCopy { size = (ulong)buffer.SizeBytes };
        commands.Device.Api.vkCmdCopyBuffer(commands.Handle, staging.Handle, buffer.Handle, 1, &region);
        commands.AfterTransfer(VkPipelineStageFlags.VertexInput, VkAccessFlags.VertexAttributeRead | VkAccessFlags.IndexRead);
        return buffer;
    }

    /// <summary>Fills a new image and its mip maps, and leaves it for shaders to read.</summary>
    public static void Upload(this CommandList commands, GpuImage image, ReadOnlySpan<byte> pixels)
    {
        using var staging = Stage(commands.Device, pixels, []);
        commands.Transition(image, VkImageLayout.Undefined, Destination);
        commands.CopyToLayer(staging, 0, image, 0, image.Width, image.Height);
        for (int level = 0; level < image.Description.MipLevels; level++)
        {
            if (level > 0) commands.Halve(image, level);
            commands.Transition(image, Destination, Source, level: level, levels: 1);
        }

        commands.Transition(image, Source, VkImageLayout.ShaderReadOnlyOptimal);
    }

    public static void CopyToLayer(this CommandList commands, GpuBuffer buffer, long offsetBytes, GpuImage image, int layer, int width, int height)
    {
        var region = new VkBufferImageCopy
        {
            bufferOffset = (ulong)offsetBytes,
            imageSubresource = new VkImageSubresourceLayers(image.ReadAspect, 0, (uint)layer, 1),
            imageExtent = new VkExtent3D(width, height, 1),
        };
        commands.Device.Api.vkCmdCopyBufferToImage(commands.Handle, buffer.Handle, image.Handle, Destination, 1, &region);
    }

    /// <summary>Gives a new image a value of zero, and a layout.</summary>
    public static void Clear(this CommandList commands, GpuImage image, VkImageLayout after)
    {
        commands.Transition(image, VkImageLayout.Undefined, Destination);
        var range = new VkImageSubresourceRange(image.Aspect, 0, 1, 0, (uint)image.Description.Layers);
        VkClearValue zero = default;
        if (image.Aspect == VkImageAspectFlags.Color) commands.Device.Api.vkCmdClearColorImage(commands.Handle, image.Handle, Destination, &zero.color, 1, &range);
        else commands.Device.Api.vkCmdClearDepthStencilImage(commands.Handle, image.Handle, Destination, &zero.depthStencil, 1, &range);
        commands.Transition(image, Destination, after);
    }

    /// <summary>Resolves stored samples after their pass. The target comes and goes as an attachment.</summary>
    public static void Resolve(this CommandList commands, GpuImage samples, GpuImage target, int firstLayer, int layers, VkRect2D area)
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
        commands.Device.Api.vkCmdResolveImage(commands.Handle, samples.Handle, Source, target.Handle, Destination, 1, &region);
        commands.Transition(target, Destination, VkImageLayout.ColorAttachmentOptimal);
        commands.Meter.Current.LoadedBytes = PassMeter.Bytes(samples, area, layers);
        commands.Meter.Current.StoredBytes = PassMeter.Bytes(target, area, layers);
        commands.Meter.End();
    }

    /// <summary>Waits for the GPU, and returns part of one layer with no padding. Not for use while a frame is being recorded.</summary>
    public static byte[] ReadBack(this GpuImage image, VkImageLayout layout, int layer, VkRect2D area)
    {
        using var buffer = new GpuBuffer(image.Device, "read-back", PassMeter.Bytes(image, area, 1), VkBufferUsageFlags.TransferDst, MemoryUse.ReadBack);
        using var commands = new CommandList(image.Device);
        commands.Begin();
        commands.Transition(image, layout, Source);
        var region = new VkBufferImageCopy
        {
            imageSubresource = new VkImageSubresourceLayers(image.ReadAspect, 0, (uint)layer, 1),
            imageOffset = new VkOffset3D(area.offset.x, area.offset.y, 0),
            imageExtent = new VkExtent3D(area.extent.width, area.extent.height, 1),
        };
        image.Device.Api.vkCmdCopyImageToBuffer(commands.Handle, image.Handle, Source, buffer.Handle, 1, &region);
        commands.Transition(image, Source, layout);
        commands.AfterTransfer(VkPipelineStageFlags.Host, VkAccessFlags.HostRead);
        commands.Submit();
        commands.Wait();
        return buffer.Bytes.ToArray();
    }

    private static GpuBuffer Stage(GpuDevice device, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        var staging = new GpuBuffer(device, "staging", first.Length + second.Length, VkBufferUsageFlags.TransferSrc, MemoryUse.Upload);
        first.CopyTo(staging.Bytes);
        second.CopyTo(staging.Bytes[first.Length..]);
        return staging;
    }

    private static void AfterTransfer(this CommandList commands, VkPipelineStageFlags stage, VkAccessFlags access)
    {
        var barrier = new VkMemoryBarrier { srcAccessMask = VkAccessFlags.TransferWrite, dstAccessMask = access };
        commands.Device.Api.vkCmdPipelineBarrier(commands.Handle, VkPipelineStageFlags.Transfer, stage, 0, 1, &barrier, 0, null, 0, null);
    }

    private static void Halve(this CommandList commands, GpuImage image, int level)
    {
        var blit = new VkImageBlit
        {
            srcSubresource = new VkImageSubresourceLayers(VkImageAspectFlags.Color, (uint)level - 1, 0, 1),
            dstSubresource = new VkImageSubresourceLayers(VkImageAspectFlags.Color, (uint)level, 0, 1),
        };
        blit.srcOffsets[1] = new VkOffset3D(Math.Max(1, image.Width >> (level - 1)), Math.Max(1, image.Height >> (level - 1)), 1);
        blit.dstOffsets[1] = new VkOffset3D(Math.Max(1, image.Width >> level), Math.Max(1, image.Height >> level), 1);
        commands.Device.Api.vkCmdBlitImage(commands.Handle, image.Handle, Source, image.Handle, Destination, 1, &blit, VkFilter.Linear);
    }

    private static (VkPipelineStageFlags Stages, VkAccessFlags Access) Users(VkImageLayout layout) => layout switch
    {
        Source => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferRead),
        Destination => (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite),
        VkImageLayout.ShaderReadOnlyOptimal => (VkPipelineStageFlags.FragmentShader, VkAccessFlags.ShaderRead),
        VkImageLayout.ColorAttachmentOptimal => (VkPipelineStageFlags.ColorAttachmentOutput, VkAccessFlags.ColorAttachmentRead | VkAccessFlags.ColorAttachmentWrite),

        // A depth resolve counts as a colour write.
        VkImageLayout.DepthStencilAttachmentOptimal => (
            VkPipelineStageFlags.EarlyFragmentTests | VkPipelineStageFlags.LateFragmentTests | VkPipelineStageFlags.ColorAttachmentOutput,
            VkAccessFlags.DepthStencilAttachmentRead | VkAccessFlags.DepthStencilAttachmentWrite | VkAccessFlags.ColorAttachmentWrite),
        _ => (VkPipelineStageFlags.TopOfPipe, VkAccessFlags.None),
    };
}
