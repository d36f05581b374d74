using System.Runtime.InteropServices;
using Vortice.Vulkan;
using unsafe BeginPassFunction = delegate* unmanaged<nint, Vortice.Vulkan.VkRenderPassBeginInfo*, int, void>;
using unsafe CreateImageFunction = delegate* unmanaged<
    nint,
    Vortice.Vulkan.VkImageCreateInfo*,
    nint,
    Vortice.Vulkan.VkImage*,
    Vortice.Vulkan.VkResult>;
using unsafe CreatePassFunction = delegate* unmanaged<
    nint,
    Vortice.Vulkan.VkRenderPassCreateInfo2*,
    nint,
    Vortice.Vulkan.VkRenderPass*,
    Vortice.Vulkan.VkResult>;
using unsafe ResolveFunction = delegate* unmanaged<
    nint,
    ulong,
    int,
    ulong,
    int,
    uint,
    Vortice.Vulkan.VkImageResolve*,
    void>;
using unsafe UploadFunction = delegate* unmanaged<
    nint,
    ulong,
    ulong,
    int,
    uint,
    Vortice.Vulkan.VkBufferImageCopy*,
    void>;

namespace Oriel.Bench;

/// <summary>A render pass or a copy as the driver was given it.</summary>
internal sealed record TappedCommand(
    bool IsPass,
    int Width,
    int Height,
    int Layers,
    long LoadedBytes,
    long StoredBytes
);

/// <summary>
/// Intercepts a device's Vulkan calls, and works out from their arguments the bytes that a tile-based GPU would load
/// and store. An attachment counts if it is loaded or stored, and a copy counts as a store. Texture and vertex reads do
/// not count. The tap shares no code with the library's own count, so that it can check it.
/// </summary>
/// <remarks>
/// The hooks are static, so only one tap can exist at a time. It must exist before the device creates any render pass.
/// </remarks>
internal sealed unsafe class TrafficTap : IDisposable
{
    private static readonly Dictionary<VkRenderPass, (VkAttachmentDescription2[] Attachments, int Views)> Passes = [];
    private static readonly Dictionary<VkImage, VkFormat> Formats = [];

    // The driver's own functions, which each hook calls in turn.
    private static nint _createPass;
    private static nint _beginPass;
    private static nint _createImage;
    private static nint _upload;
    private static nint _resolve;

    private readonly VulkanHooks _hooks;

    public TrafficTap(VkDeviceApi api)
    {
        _hooks = new VulkanHooks(api);
        _createPass = _hooks.Swap("vkCreateRenderPass2KHR", (nint)(CreatePassFunction)(&CreatePass));
        _beginPass = _hooks.Swap("vkCmdBeginRenderPass", (nint)(BeginPassFunction)(&BeginPass));
        _createImage = _hooks.Swap("vkCreateImage", (nint)(CreateImageFunction)(&CreateImage));
        _upload = _hooks.Swap("vkCmdCopyBufferToImage", (nint)(UploadFunction)(&Upload));
        _resolve = _hooks.Swap("vkCmdResolveImage", (nint)(ResolveFunction)(&Resolve));
    }

    /// <summary>The passes and copies, in the order recorded. Clear the list before the frame of interest.</summary>
    public static List<TappedCommand> Commands { get; } = new(capacity: 4096);

    public void Dispose() => _hooks.Dispose();

    /// <summary>Leaves out the stencil, which has its own load and store. Other formats count as RGBA32F.</summary>
    private static int BytesPerSample(VkFormat format) =>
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
        var result = ((CreatePassFunction)_createPass)(device, info, allocator, pass);
        var attachments = new Span<VkAttachmentDescription2>(info->pAttachments, (int)info->attachmentCount);
        int views = Math.Max(1, BitOperations.PopCount(info->pSubpasses[0].viewMask));
        Passes[*pass] = (attachments.ToArray(), views);
        return result;
    }

    [UnmanagedCallersOnly]
    private static void BeginPass(nint commands, VkRenderPassBeginInfo* info, int contents)
    {
        var (attachments, views) = Passes[info->renderPass];
        var area = info->renderArea.extent;
        long loadedBytes = 0;
        long storedBytes = 0;
        foreach (var attachment in attachments)
        {
            long samples = (long)area.width * area.height * views * (int)attachment.samples;
            long bytes = samples * BytesPerSample(attachment.format);
            long stencilBytes = attachment.format == VkFormat.D32SfloatS8Uint ? samples : 0;

            if (attachment.loadOp == VkAttachmentLoadOp.Load)
                loadedBytes += bytes;
            if (attachment.stencilLoadOp == VkAttachmentLoadOp.Load)
                loadedBytes += stencilBytes;
            if (attachment.storeOp == VkAttachmentStoreOp.Store)
                storedBytes += bytes;
            if (attachment.stencilStoreOp == VkAttachmentStoreOp.Store)
                storedBytes += stencilBytes;
        }

        Commands.Add(
            new TappedCommand(IsPass: true, (int)area.width, (int)area.height, views, loadedBytes, storedBytes)
        );
        ((BeginPassFunction)_beginPass)(commands, info, contents);
    }

    [UnmanagedCallersOnly]
    private static VkResult CreateImage(nint device, VkImageCreateInfo* info, nint allocator, VkImage* image)
    {
        var result = ((CreateImageFunction)_createImage)(device, info, allocator, image);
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
        ((UploadFunction)_upload)(commands, buffer, image, layout, count, regions);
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
        ((ResolveFunction)_resolve)(commands, source, sourceLayout, target, targetLayout, count, regions);
    }

    private static void AddCopy(VkImage image, VkExtent3D extent, VkImageSubresourceLayers subresource)
    {
        int width = (int)extent.width;
        int height = (int)extent.height;
        int layers = (int)subresource.layerCount;
        long storedBytes = (long)width * height * layers * BytesPerSample(Formats[image]);
        Commands.Add(new TappedCommand(IsPass: false, width, height, layers, LoadedBytes: 0, storedBytes));
    }
}
