using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>One of the runtime's rings of images.</summary>
internal sealed unsafe class Swapchain : IDisposable
{
    private const long WaitNanoseconds = 100_000_000;
    private const int MaxWaits = 100;
    private const string Enumeration = "xrEnumerateSwapchainImages";

    private readonly Session _session;

    public Swapchain(Session session, ImageFormat format, Size size, int layers, FoveationProfile? foveation = null)
    {
        const ulong WithDensityMaps = (ulong)
            XrSwapchainCreateFoveationFlagsFB.XR_SWAPCHAIN_CREATE_FOVEATION_FRAGMENT_DENSITY_MAP_BIT_FB;
        _session = session;
        var foveated = new XrSwapchainCreateInfoFoveationFB
        {
            type = XR_TYPE_SWAPCHAIN_CREATE_INFO_FOVEATION_FB,
            flags = WithDensityMaps,
        };
        var usage =
            format == ImageFormat.Depth32Stencil8
                ? XrSwapchainUsageFlags.XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                : XrSwapchainUsageFlags.XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT;
        var info = new XrSwapchainCreateInfo
        {
            type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
            next = foveation?.IsOn == true ? &foveated : null,
            usageFlags = (ulong)usage,
            format = (long)format,
            sampleCount = 1,
            width = (uint)size.Width,
            height = (uint)size.Height,
            faceCount = 1,
            arraySize = (uint)layers,
            mipCount = 1,
        };
        XrSwapchain handle;
        session.Call.xrCreateSwapchain(session.Handle, &info, &handle).Check();
        Handle = handle;
        try
        {
            Images = Borrow(
                session.Device,
                Enumeration,
                (capacity, count, items) => session.Call.xrEnumerateSwapchainImages(Handle, capacity, count, items),
                format,
                size,
                layers
            );
            if (foveation?.IsOn == true)
                foveation.Apply(Handle);
            if (foveation?.IsOn == true && (DensityMaps = BorrowDensityMaps(layers)).Length == 0)
                foveation.GiveUp();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public XrSwapchain Handle { get; }

    public DeviceImage[] Images { get; } = [];

    /// <summary>One for each image, or none.</summary>
    public GpuImage[] DensityMaps { get; } = [];

    public static DeviceImage[] Borrow(
        GraphicsDevice device,
        string name,
        XrCalls.Enumerator<XrSwapchainImageVulkanKHR> enumerate,
        ImageFormat format,
        Size size,
        int layers
    ) =>
        Array.ConvertAll(
            XrCalls.List(name, enumerate, new XrSwapchainImageVulkanKHR { type = XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR }),
            image => DeviceImage.Borrow(device, (ulong)image.image, format, size.Width, size.Height, layers)
        );

    /// <summary>
    /// Our views of the images must go, and the GPU be done with them, before the runtime destroys them.
    /// </summary>
    public static void GiveBack(GraphicsDevice device, DeviceImage[] images)
    {
        foreach (var image in images)
        {
            image.Dispose();
        }
        device.WaitIdle();
    }

    /// <summary>Returns the index of the image to draw into, once the compositor has let go of it.</summary>
    public int Acquire()
    {
        uint index;
        _session.Call.xrAcquireSwapchainImage(Handle, null, &index).Check();
        var wait = new XrSwapchainImageWaitInfo { type = XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, timeout = WaitNanoseconds };
        for (int i = 0; i < MaxWaits; i++)
        {
            if (_session.Call.xrWaitSwapchainImage(Handle, &wait).Check() != XrResult.XR_TIMEOUT_EXPIRED)
                return (int)index;
        }

        throw new RuntimeLostException("its compositor has held an image for ten seconds");
    }

    public void Release() => _session.Call.xrReleaseSwapchainImage(Handle, null).Check();

    public void Dispose()
    {
        foreach (var map in DensityMaps)
        {
            map.Dispose();
        }
        GiveBack(_session.Device, Images);
        _session.Call.xrDestroySwapchain(Handle);
    }

    /// <summary>The extension gives no format. This is the one that every GPU with density maps must take.</summary>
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
            _session.Call.xrEnumerateSwapchainImages(Handle, (uint)maps.Length, &count, images).Check(Enumeration);
        }

        return Array.Exists(maps, map => map.image == 0)
            ? []
            : Array.ConvertAll(maps, map => new GpuImage(
                _session.Device.Gpu,
                new VkImage((ulong)map.image),
                new ImageDescription(VkFormat.R8G8Unorm, (int)map.width, (int)map.height, default, layers)
            ));
    }
}
