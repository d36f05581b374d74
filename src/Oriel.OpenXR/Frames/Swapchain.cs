using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>An <c>XrSwapchain</c>, with its images and any fragment density maps borrowed from the runtime.</summary>
internal sealed unsafe class Swapchain : IDisposable
{
    // A wait for an image is given up after 100 timeouts of 0.1 s.
    private const long WaitNanoseconds = 100_000_000;
    private const int MaxWaits = 100;

    private const string EnumerateFunction = "xrEnumerateSwapchainImages";

    private readonly Session _session;

    public Swapchain(Session session, ImageFormat format, Size size, int layers, FoveationProfile? foveation = null)
    {
        _session = session;
        Handle = Create(format, size, layers, withDensityMaps: foveation is { IsActive: true });
        try
        {
            Images = BorrowImages(
                session.Device,
                EnumerateFunction,
                (capacity, count, items) => session.Api.xrEnumerateSwapchainImages(Handle, capacity, count, items),
                format,
                size,
                layers
            );
            if (foveation is { IsActive: true })
                DensityMaps = ApplyFoveation(foveation, layers);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public XrSwapchain Handle { get; }

    public DeviceImage[] Images { get; } = [];

    /// <summary>The fragment density map of each image. The array is empty without foveation.</summary>
    public GpuImage[] DensityMaps { get; } = [];

    /// <summary>Enumerates the images of any of the runtime's swapchains, and wraps each.</summary>
    public static DeviceImage[] BorrowImages(
        GraphicsDevice device,
        string name,
        XrCalls.Enumerator<XrSwapchainImageVulkanKHR> enumerate,
        ImageFormat format,
        Size size,
        int layers
    )
    {
        var blank = new XrSwapchainImageVulkanKHR { type = XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR };
        var images = XrCalls.Enumerate(name, enumerate, blank);
        return Array.ConvertAll(images, image =>
            DeviceImage.Borrow(device, (ulong)image.image, format, size.Width, size.Height, layers)
        );
    }

    /// <summary>
    /// Destroys the views of borrowed images, and waits for the GPU. Call it before the runtime destroys the images.
    /// </summary>
    public static void ReturnImages(GraphicsDevice device, DeviceImage[] images)
    {
        foreach (var image in images)
        {
            image.Dispose();
        }
        device.WaitIdle();
    }

    /// <summary>
    /// Acquires the next image, waits until the compositor has finished with it, and returns its index.
    /// </summary>
    public int Acquire()
    {
        uint index;
        _session.Api.xrAcquireSwapchainImage(Handle, null, &index).Check();

        var wait = new XrSwapchainImageWaitInfo { type = XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, timeout = WaitNanoseconds };
        for (int i = 0; i < MaxWaits; i++)
        {
            if (_session.Api.xrWaitSwapchainImage(Handle, &wait).Check() != XrResult.XR_TIMEOUT_EXPIRED)
                return (int)index;
        }

        throw new RuntimeLostException("its compositor has held an image for ten seconds");
    }

    public void Release() => _session.Api.xrReleaseSwapchainImage(Handle, null).Check();

    public void Dispose()
    {
        foreach (var map in DensityMaps)
        {
            map.Dispose();
        }
        ReturnImages(_session.Device, Images);
        _session.Api.xrDestroySwapchain(Handle);
    }

    private XrSwapchain Create(ImageFormat format, Size size, int layers, bool withDensityMaps)
    {
        const XrSwapchainCreateFoveationFlagsFB DensityMapFlag =
            XrSwapchainCreateFoveationFlagsFB.XR_SWAPCHAIN_CREATE_FOVEATION_FRAGMENT_DENSITY_MAP_BIT_FB;
        var foveationInfo = new XrSwapchainCreateInfoFoveationFB
        {
            type = XR_TYPE_SWAPCHAIN_CREATE_INFO_FOVEATION_FB,
            flags = (ulong)DensityMapFlag,
        };

        var usage =
            format == ImageFormat.Depth32Stencil8
                ? XrSwapchainUsageFlags.XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                : XrSwapchainUsageFlags.XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT;
        var info = new XrSwapchainCreateInfo
        {
            type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
            next = withDensityMaps ? &foveationInfo : null,
            usageFlags = (ulong)usage,
            format = (long)format,
            sampleCount = 1,
            width = (uint)size.Width,
            height = (uint)size.Height,
            faceCount = 1,
            arraySize = (uint)layers,
            mipCount = 1,
        };
        XrSwapchain swapchain;
        _session.Api.xrCreateSwapchain(_session.Handle, &info, &swapchain).Check();
        return swapchain;
    }

    /// <summary>Applies the profile, and returns the density maps. There are none if the runtime refuses.</summary>
    private GpuImage[] ApplyFoveation(FoveationProfile foveation, int layers)
    {
        foveation.Apply(Handle);
        if (!foveation.IsActive)
            return [];

        var maps = BorrowDensityMaps(layers);
        if (maps.Length == 0)
            foveation.Disable();

        return maps;
    }

    /// <summary>Enumerates the images again, with a structure for its density map chained to each.</summary>
    private GpuImage[] BorrowDensityMaps(int layers)
    {
        var maps = new XrSwapchainImageFoveationVulkanFB[Images.Length];
        Array.Fill(maps, new() { type = XR_TYPE_SWAPCHAIN_IMAGE_FOVEATION_VULKAN_FB });
        fixed (XrSwapchainImageFoveationVulkanFB* firstMap = maps)
        fixed (XrSwapchainImageVulkanKHR* images = new XrSwapchainImageVulkanKHR[maps.Length])
        {
            for (int i = 0; i < maps.Length; i++)
            {
                images[i] = new() { type = XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR, next = firstMap + i };
            }

            uint count;
            _session.Api.xrEnumerateSwapchainImages(Handle, (uint)maps.Length, &count, images).Check(EnumerateFunction);
        }

        if (Array.Exists(maps, map => map.image == 0))
            return [];

        return Array.ConvertAll(maps, map => BorrowDensityMap(map, layers));
    }

    private GpuImage BorrowDensityMap(XrSwapchainImageFoveationVulkanFB map, int layers)
    {
        // The extension states no format. This is the one that every GPU with density maps must support.
        const VkFormat Format = VkFormat.R8G8Unorm;
        var description = new ImageDescription(Format, (int)map.width, (int)map.height, Usage: default, layers);
        return new GpuImage(_session.Device.Gpu, new VkImage((ulong)map.image), description);
    }
}
