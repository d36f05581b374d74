using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Bench;

/// <summary>A render pass or a copy as the driver was given it.</summary>
internal sealed record Tapped(bool IsPass, int Width, int Height, int Layers, long LoadedBytes, long StoredBytes);

/// <summary>
/// Stands between the library and the driver, and works out from Vulkan's own structures what a tile GPU would move. It
/// shares no code with the library's own count, which it checks. There is one at a time, from before the device makes
/// any pass.
/// </summary>
internal sealed unsafe class TrafficTap : IDisposable
{
    private static readonly Dictionary<VkRenderPass, (VkAttachmentDescription2[] Attachments, int Views)> Passes = [];
    private static readonly Dictionary<VkImage, VkFormat> Formats = [];
    private static nint _createPass;
    private static nint _beginPass;
    private static nint _createImage;
    private static nint _upload;
    private static nint _resolve;

    private readonly VulkanHooks _hooks;

    public TrafficTap(VkDeviceApi api)
    {
        _hooks = new VulkanHooks(api);
        _createPass = _hooks.Swap(
            "vkCreateRenderPass2KHR",
            (nint)(delegate* unmanaged<nint, VkRenderPassCreateInfo2*, nint, VkRenderPass*, VkResult>)&CreatePass
        );
        _beginPass = _hooks.Swap(
            "vkCmdBeginRenderPass",
            (nint)(delegate* unmanaged<nint, VkRenderPassBeginInfo*, int, void>)&BeginPass
        );
        _createImage = _hooks.Swap(
            "vkCreateImage",
            (nint)(delegate* unmanaged<nint, VkImageCreateInfo*, nint, VkImage*, VkResult>)&CreateImage
        );
        _upload = _hooks.Swap(
            "vkCmdCopyBufferToImage",
            (nint)(delegate* unmanaged<nint, ulong, ulong, int, uint, VkBufferImageCopy*, void>)&Upload
        );
        _resolve = _hooks.Swap(
            "vkCmdResolveImage",
            (nint)(delegate* unmanaged<nint, ulong, int, ulong, int, uint, VkImageResolve*, void>)&Resolve
        );
    }

    /// <summary>In the order recorded. Clear it before the frame of interest.</summary>
    public static List<Tapped> Commands { get; } = new(capacity: 4096);

    public void Dispose() => _hooks.Dispose();

    /// <summary>The stencil is counted apart.</summary>
    private static int BytesOf(VkFormat format) =>
        format switch
        {
            VkFormat.R8G8B8A8Srgb
            or VkFormat.R8G8B8A8Unorm
            or VkFormat.R16G16Unorm
            or VkFormat.R16G16Sfloat
            or VkFormat.R32Sfloat
            or VkFormat.D32Sfloat
            or VkFormat.D32SfloatS8Uint => 4,
            VkFormat.R16G16B16A16Sfloat or VkFormat.R32G32Uint => 8,
            _ => 16,
        };

    [UnmanagedCallersOnly]
    private static VkResult CreatePass(nint device, VkRenderPassCreateInfo2* info, nint allocator, VkRenderPass* pass)
    {
        var result = ((delegate* unmanaged<nint, VkRenderPassCreateInfo2*, nint, VkRenderPass*, VkResult>)_createPass)(
            device,
            info,
            allocator,
            pass
        );
        Passes[*pass] = (
            new Span<VkAttachmentDescription2>(info->pAttachments, (int)info->attachmentCount).ToArray(),
            Math.Max(1, BitOperations.PopCount(info->pSubpasses[0].viewMask))
        );
        return result;
    }

    [UnmanagedCallersOnly]
    private static void BeginPass(nint commands, VkRenderPassBeginInfo* info, int contents)
    {
        var (attachments, views) = Passes[info->renderPass];
        var area = info->renderArea.extent;
        long loaded = 0;
        long stored = 0;
        foreach (var attachment in attachments)
        {
            long samples = (long)area.width * area.height * views * (int)attachment.samples;
            long stencil = attachment.format == VkFormat.D32SfloatS8Uint ? samples : 0;
            loaded +=
                (attachment.loadOp == VkAttachmentLoadOp.Load ? samples * BytesOf(attachment.format) : 0)
                + (attachment.stencilLoadOp == VkAttachmentLoadOp.Load ? stencil : 0);
            stored +=
                (attachment.storeOp == VkAttachmentStoreOp.Store ? samples * BytesOf(attachment.format) : 0)
                + (attachment.stencilStoreOp == VkAttachmentStoreOp.Store ? stencil : 0);
        }

        Commands.Add(new Tapped(true, (int)area.width, (int)area.height, views, loaded, stored));
        ((delegate* unmanaged<nint, VkRenderPassBeginInfo*, int, void>)_beginPass)(commands, info, contents);
    }

    [UnmanagedCallersOnly]
    private static VkResult CreateImage(nint device, VkImageCreateInfo* info, nint allocator, VkImage* image)
    {
        var result = ((delegate* unmanaged<nint, VkImageCreateInfo*, nint, VkImage*, VkResult>)_createImage)(
            device,
            info,
            allocator,
            image
        );
        Formats[*image] = info->format;
        return result;
    }

    [UnmanagedCallersOnly]
    private static void Upload(
        nint commands,
        ulong buffer,
        ulong image,
        int layout,
        uint count,
        VkBufferImageCopy* regions
    )
    {
        for (int i = 0; i < count; i++)
        {
            AddCopy(image, regions[i].imageExtent, regions[i].imageSubresource);
        }
        ((delegate* unmanaged<nint, ulong, ulong, int, uint, VkBufferImageCopy*, void>)_upload)(
            commands,
            buffer,
            image,
            layout,
            count,
            regions
        );
    }

    [UnmanagedCallersOnly]
    private static void Resolve(
        nint commands,
        ulong source,
        int sourceLayout,
        ulong target,
        int targetLayout,
        uint count,
        VkImageResolve* regions
    )
    {
        for (int i = 0; i < count; i++)
        {
            AddCopy(source, regions[i].extent, regions[i].dstSubresource);
        }
        ((delegate* unmanaged<nint, ulong, int, ulong, int, uint, VkImageResolve*, void>)_resolve)(
            commands,
            source,
            sourceLayout,
            target,
            targetLayout,
            count,
            regions
        );
    }

    private static void AddCopy(VkImage image, VkExtent3D extent, VkImageSubresourceLayers layers) =>
        Commands.Add(
            new Tapped(
                false,
                (int)extent.width,
                (int)extent.height,
                (int)layers.layerCount,
                0,
                (long)extent.width * extent.height * layers.layerCount * BytesOf(Formats[image])
            )
        );
}
