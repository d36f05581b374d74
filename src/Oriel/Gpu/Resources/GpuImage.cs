using Vortice.Vulkan;

namespace Oriel.Gpu;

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

/// <summary>An image, made here or borrowed, and its views. Whoever uses it knows its layout.</summary>
internal sealed unsafe class GpuImage : GpuResource
{
    private readonly Dictionary<
        (int FirstLayer, int Layers, VkImageViewType Type, VkImageAspectFlags Aspect),
        VkImageView
    > _views = [];
    private readonly Allocation _allocation;
    private readonly bool _borrowed;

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
        Api.vkGetImageMemoryRequirements(Handle, out var needs);
        bool transient = (description.Usage & VkImageUsageFlags.TransientAttachment) != 0;
        _allocation = device.Memory.Allocate(needs, transient ? MemoryUse.Transient : MemoryUse.Image);
        Api.vkBindImageMemory(Handle, _allocation.Block!.Memory, _allocation.OffsetBytes).Check();
        device.Name(VkObjectType.Image, Handle.Handle, name);
    }

    public GpuImage(GpuDevice device, VkImage borrowed, in ImageDescription description)
        : base(device)
    {
        Handle = borrowed;
        Description = description;
        _borrowed = true;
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

    /// <summary>What a shader or a copy reads: never the stencil.</summary>
    public VkImageAspectFlags ReadAspect => Aspect & ~VkImageAspectFlags.Stencil;

    /// <summary>Of the colour or depth alone.</summary>
    public int BytesPerSample =>
        Format switch
        {
            VkFormat.D16Unorm => 2,
            VkFormat.R16G16B16A16Sfloat or VkFormat.R32G32Uint => 8,
            _ => 4,
        };

    public VkImageView SampledView =>
        Description.IsCube
            ? View(0, 6, VkImageViewType.ImageCube, ReadAspect)
            : View(0, 1, VkImageViewType.Image2D, ReadAspect);

    public VkImageView SampledArrayView => View(0, Description.Layers, VkImageViewType.Image2DArray, ReadAspect);

    public VkImageView AttachmentView(int firstLayer, int layers) =>
        View(firstLayer, layers, VkImageViewType.Image2DArray, Aspect);

    /// <summary>Keeps an image that already has that description, and otherwise replaces it.</summary>
    public static GpuImage Fit(ref GpuImage? image, GpuDevice device, string name, in ImageDescription description)
    {
        if (image?.Description == description)
            return image;
        image?.Dispose();
        return image = new GpuImage(device, name, description);
    }

    public override void Destroy()
    {
        foreach (var view in _views.Values)
        {
            Device.Passes.Forget(view);
            Api.vkDestroyImageView(view);
        }

        if (!_borrowed)
            Api.vkDestroyImage(Handle);
        Device.Memory.Free(_allocation);
    }

    private VkImageView View(int firstLayer, int layers, VkImageViewType type, VkImageAspectFlags aspect)
    {
        if (_views.TryGetValue((firstLayer, layers, type, aspect), out var view))
            return view;
        var info = new VkImageViewCreateInfo
        {
            image = Handle,
            viewType = type,
            format = Format,
            subresourceRange = new VkImageSubresourceRange(
                aspect,
                0,
                (uint)Description.MipLevels,
                (uint)firstLayer,
                (uint)layers
            ),
        };
        Api.vkCreateImageView(&info, out view).Check();
        return _views[(firstLayer, layers, type, aspect)] = view;
    }
}
