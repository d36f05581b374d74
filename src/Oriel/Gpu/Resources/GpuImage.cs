using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>The parameters of a 2D image, an array of them or a cube map. Its size is in pixels.</summary>
internal readonly record struct ImageDescription(
    VkFormat Format,
    int Width,
    int Height,
    VkImageUsageFlags Usage,
    int Layers = 1,
    int Samples = 1,
    int MipLevels = 1,
    bool IsCube = false
);

/// <summary>
/// A <c>VkImage</c>, created here or borrowed, with a cache of its image views. The image's layout is not tracked: the
/// code that uses the image must know it.
/// </summary>
internal sealed unsafe class GpuImage : GpuResource
{
    private const int CubeFaces = 6;

    private readonly Dictionary<ViewKey, VkImageView> _views = [];
    private readonly Allocation _allocation;
    private readonly bool _isBorrowed;

    public GpuImage(GpuDevice device, string name, in ImageDescription description)
        : base(device)
    {
        Description = description;
        uint maxPixels = device.Adapter.Limits.maxImageDimension2D;
        if (Width > maxPixels || Height > maxPixels)
        {
            throw new OrielException(
                $"The {name} would be {Width}x{Height} pixels, and this GPU takes at most {maxPixels} a side."
            );
        }

        var info = new VkImageCreateInfo
        {
            flags = description.IsCube ? VkImageCreateFlags.CubeCompatible : 0,
            imageType = VkImageType.Image2D,
            format = description.Format,
            extent = new VkExtent3D(Width, Height, 1),
            mipLevels = (uint)description.MipLevels,
            arrayLayers = (uint)description.Layers,
            samples = (VkSampleCountFlags)description.Samples,
            usage = description.Usage,
        };
        Api.vkCreateImage(&info, out var handle).Check();
        Handle = handle;

        Api.vkGetImageMemoryRequirements(Handle, out var requirements);
        bool isTransient = (description.Usage & VkImageUsageFlags.TransientAttachment) != 0;
        _allocation = device.Memory.Allocate(requirements, isTransient ? MemoryUse.Transient : MemoryUse.Image);
        Api.vkBindImageMemory(Handle, _allocation.Block!.Memory, _allocation.OffsetBytes).Check();
        device.SetDebugName(VkObjectType.Image, Handle.Handle, name);
    }

    /// <summary>
    /// Wraps an image that someone else owns, such as a swapchain. Only the views are destroyed with it.
    /// </summary>
    public GpuImage(GpuDevice device, VkImage borrowed, in ImageDescription description)
        : base(device)
    {
        Handle = borrowed;
        Description = description;
        _isBorrowed = true;
    }

    public VkImage Handle { get; }

    public ImageDescription Description { get; }

    public int Width => Description.Width;

    public int Height => Description.Height;

    public VkFormat Format => Description.Format;

    public VkImageAspectFlags Aspect =>
        Format switch
        {
            VkFormat.D16Unorm or VkFormat.D32Sfloat => VkImageAspectFlags.Depth,
            VkFormat.D32SfloatS8Uint => VkImageAspectFlags.Depth | VkImageAspectFlags.Stencil,
            _ => VkImageAspectFlags.Color,
        };

    /// <summary>The aspect that a shader or a copy reads, which is never the stencil.</summary>
    public VkImageAspectFlags ReadAspect => Aspect & ~VkImageAspectFlags.Stencil;

    /// <summary>The size of one sample of colour or depth, without any stencil.</summary>
    public int BytesPerSample =>
        Format switch
        {
            VkFormat.D16Unorm => 2,
            VkFormat.R16G16B16A16Sfloat or VkFormat.R32G32Uint => 8,
            _ => 4,
        };

    /// <summary>The view for a <c>samplerCube</c>, or the first layer for a <c>sampler2D</c>.</summary>
    public VkImageView SampledView =>
        Description.IsCube
            ? GetView(0, CubeFaces, VkImageViewType.ImageCube, ReadAspect)
            : GetView(0, 1, VkImageViewType.Image2D, ReadAspect);

    /// <summary>The view of all layers, for a <c>sampler2DArray</c>.</summary>
    public VkImageView SampledArrayView => GetView(0, Description.Layers, VkImageViewType.Image2DArray, ReadAspect);

    public VkImageView AttachmentView(int firstLayer, int layers) =>
        GetView(firstLayer, layers, VkImageViewType.Image2DArray, Aspect);

    /// <summary>
    /// Makes sure that a field holds an image with this description, and returns it. An image that differs is disposed
    /// and replaced.
    /// </summary>
    public static GpuImage EnsureMatches(
        ref GpuImage? image,
        GpuDevice device,
        string name,
        in ImageDescription description
    )
    {
        if (image?.Description == description)
            return image;

        image?.Dispose();
        image = new GpuImage(device, name, description);
        return image;
    }

    public override void Destroy()
    {
        foreach (var view in _views.Values)
        {
            Device.Passes.DestroyFramebuffersOf(view);
            Api.vkDestroyImageView(view);
        }

        if (!_isBorrowed)
            Api.vkDestroyImage(Handle);
        Device.Memory.Free(_allocation);
    }

    private VkImageView GetView(int firstLayer, int layers, VkImageViewType type, VkImageAspectFlags aspect)
    {
        var key = new ViewKey(firstLayer, layers, type, aspect);
        if (_views.TryGetValue(key, out var view))
            return view;

        var info = new VkImageViewCreateInfo
        {
            image = Handle,
            viewType = type,
            format = Format,
            subresourceRange = new VkImageSubresourceRange(
                aspect,
                baseMipLevel: 0,
                levelCount: (uint)Description.MipLevels,
                baseArrayLayer: (uint)firstLayer,
                layerCount: (uint)layers
            ),
        };
        Api.vkCreateImageView(&info, out view).Check();
        _views.Add(key, view);
        return view;
    }

    private readonly record struct ViewKey(int FirstLayer, int Layers, VkImageViewType Type, VkImageAspectFlags Aspect);
}
