using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Where one layer's tightly packed rows are in a staging buffer, and their size in texels.</summary>
internal readonly record struct StagedLayer(long OffsetBytes, int Width, int Height);

/// <summary>Transfer commands on images: copies, clears, resolves and read-backs.</summary>
internal static unsafe class Transfers
{
    private const VkImageLayout Source = VkImageLayout.TransferSrcOptimal;
    private const VkImageLayout Destination = VkImageLayout.TransferDstOptimal;

    /// <summary>
    /// Copies tightly packed rows from a buffer into one layer and mip level of an image, starting at row
    /// <paramref name="top"/>. The image must be in the transfer destination layout.
    /// </summary>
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
            imageSubresource = Subresource(image.ReadAspect, layer, layers: 1, level),
            imageOffset = new VkOffset3D(0, top, 0),
            imageExtent = new VkExtent3D(width, height, 1),
        };
        var api = commands.Device.Api;
        api.vkCmdCopyBufferToImage(commands.Handle, buffer.Handle, image.Handle, Destination, 1, &region);
    }

    /// <summary>
    /// Replaces the contents of a sampled image with a picture for each layer, and leaves it ready to be sampled. A
    /// layer whose picture is empty is left undefined.
    /// </summary>
    public static void ReplaceLayers(
        this CommandList commands,
        GpuImage image,
        GpuBuffer staging,
        ReadOnlySpan<StagedLayer> layers
    )
    {
        commands.Transition(image, VkImageLayout.ShaderReadOnlyOptimal, Destination, discard: true);
        for (int layer = 0; layer < layers.Length; layer++)
        {
            var (offsetBytes, width, height) = layers[layer];
            if (width > 0)
                commands.CopyToLayer(staging, offsetBytes, image, layer, width, height);
        }
        commands.Transition(image, Destination, VkImageLayout.ShaderReadOnlyOptimal);
    }

    /// <summary>Clears the first mip level of a new image to zero, and leaves the image in the given layout.</summary>
    public static void Clear(this CommandList commands, GpuImage image, VkImageLayout after)
    {
        var api = commands.Device.Api;
        var range = new VkImageSubresourceRange(
            image.Aspect,
            baseMipLevel: 0,
            levelCount: 1,
            baseArrayLayer: 0,
            layerCount: (uint)image.Description.Layers
        );
        VkClearValue zero = default;

        commands.Transition(image, VkImageLayout.Undefined, Destination);
        if (image.Aspect == VkImageAspectFlags.Color)
        {
            api.vkCmdClearColorImage(commands.Handle, image.Handle, Destination, &zero.color, 1, &range);
        }
        else
        {
            api.vkCmdClearDepthStencilImage(commands.Handle, image.Handle, Destination, &zero.depthStencil, 1, &range);
        }

        commands.Transition(image, Destination, after);
    }

    /// <summary>
    /// Resolves a stored multisampled image outside a render pass, and measures that as a pass of its own. The samples
    /// must be in the transfer source layout. The target arrives and is left in the colour attachment layout.
    /// </summary>
    public static void Resolve(
        this CommandList commands,
        GpuImage samples,
        GpuImage target,
        int firstLayer,
        int layers,
        VkRect2D area
    )
    {
        var api = commands.Device.Api;
        var corner = new VkOffset3D(area.offset.x, area.offset.y, 0);
        var region = new VkImageResolve
        {
            srcSubresource = Subresource(VkImageAspectFlags.Color, firstLayer: 0, layers),
            dstSubresource = Subresource(VkImageAspectFlags.Color, firstLayer, layers),
            srcOffset = corner,
            dstOffset = corner,
            extent = new VkExtent3D(area.extent.width, area.extent.height, 1),
        };

        commands.Meter.Begin("resolve");
        commands.Transition(target, VkImageLayout.ColorAttachmentOptimal, Destination);
        api.vkCmdResolveImage(commands.Handle, samples.Handle, Source, target.Handle, Destination, 1, &region);
        commands.Transition(target, Destination, VkImageLayout.ColorAttachmentOptimal);

        commands.Meter.Current.LoadedBytes = PassMeter.Bytes(samples, area, layers);
        commands.Meter.Current.StoredBytes = PassMeter.Bytes(target, area, layers);
        commands.Meter.End();
    }

    /// <summary>
    /// Waits for the GPU, and returns an area of one layer as tightly packed rows. It submits a command buffer of its
    /// own, so it must not be called while a frame is being recorded.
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

        var device = image.Device;
        long sizeBytes = PassMeter.Bytes(image, area, layers: 1);
        using var transaction = new ResourceTransaction(device);
        using var buffer = new GpuBuffer(
            device,
            "read-back",
            sizeBytes,
            VkBufferUsageFlags.TransferDst,
            MemoryUse.ReadBack
        );
        using var commands = new CommandList(device);

        commands.Begin();
        commands.CopyToHost(image, layout, layer, area, buffer);
        commands.Submit();
        commands.Wait();

        transaction.Commit();
        return buffer.Bytes.ToArray();
    }

    /// <summary>
    /// Copies an area of one layer into a read-back buffer, which the CPU can read once the commands have run. The
    /// image arrives and is left in the given layout.
    /// </summary>
    public static void CopyToHost(
        this CommandList commands,
        GpuImage image,
        VkImageLayout layout,
        int layer,
        VkRect2D area,
        GpuBuffer buffer
    )
    {
        var region = new VkBufferImageCopy
        {
            imageSubresource = Subresource(image.ReadAspect, layer, layers: 1),
            imageOffset = new VkOffset3D(area.offset.x, area.offset.y, 0),
            imageExtent = new VkExtent3D(area.extent.width, area.extent.height, 1),
        };

        commands.Transition(image, layout, Source);
        image.Device.Api.vkCmdCopyImageToBuffer(commands.Handle, image.Handle, Source, buffer.Handle, 1, &region);
        commands.Transition(image, Source, layout);
        commands.Barrier(
            from: (VkPipelineStageFlags.Transfer, VkAccessFlags.TransferWrite),
            to: (VkPipelineStageFlags.Host, VkAccessFlags.HostRead)
        );
    }

    private static VkImageSubresourceLayers Subresource(
        VkImageAspectFlags aspect,
        int firstLayer,
        int layers,
        int level = 0
    ) => new(aspect, mipLevel: (uint)level, baseArrayLayer: (uint)firstLayer, layerCount: (uint)layers);
}
