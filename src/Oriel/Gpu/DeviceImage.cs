using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>
/// A single-sample Vulkan image on a <see cref="GraphicsDevice"/>. It serves as a display's render target, or holds
/// environment depth.
/// </summary>
public sealed class DeviceImage : IDisposable
{
    // The lowest maxImageArrayLayers that Vulkan allows a device to have.
    private const int MaxLayers = 256;

    private readonly GraphicsDevice _device;
    private readonly GpuImage _image;

    /// <summary>
    /// Creates a render target of the given size in pixels. It starts cleared to zero, which is transparent, and in its
    /// Vulkan attachment layout.
    /// </summary>
    public DeviceImage(GraphicsDevice device, ImageFormat format, int width, int height, int layers = 1)
    {
        ArgumentNullException.ThrowIfNull(device);
        device.Drawing.RequireOwner("DeviceImage's constructor");
        _device = device;
        Format = format;

        var usage =
            VkImageUsageFlags.TransferSrc
            | VkImageUsageFlags.TransferDst
            | VkImageUsageFlags.Sampled
            | (IsColor ? VkImageUsageFlags.ColorAttachment : VkImageUsageFlags.DepthStencilAttachment);
        var description = CheckedDescription(format, width, height, layers) with { Usage = usage };

        using var transaction = new ResourceTransaction(device.Gpu);
        _image = new GpuImage(device.Gpu, "display image", description);

        using var commands = new CommandList(device.Gpu);
        commands.Begin();
        commands.Clear(_image, Attachment.LayoutInPass(_image));
        commands.Submit();
        transaction.Commit();
    }

    private DeviceImage(GraphicsDevice device, GpuImage image, ImageFormat format)
    {
        _device = device;
        _image = image;
        Format = format;
    }

    /// <summary>The format of the image's texels.</summary>
    public ImageFormat Format { get; }

    /// <summary>The width, in pixels.</summary>
    public int Width => Gpu.Width;

    /// <summary>The height, in pixels.</summary>
    public int Height => Gpu.Height;

    /// <summary>The number of array layers.</summary>
    public int Layers => Gpu.Description.Layers;

    /// <summary>The <c>VkImage</c>.</summary>
    public ulong Handle => Gpu.Handle.Handle;

    internal GpuImage Gpu => IsDisposed ? throw DisposedError() : _image;

    internal bool IsDisposed => _image.IsDisposed;

    internal bool IsColor => Format is not (ImageFormat.Depth32Stencil8 or ImageFormat.Depth16);

    /// <summary>
    /// Wraps an existing <c>VkImage</c>, which the caller continues to own. Before destroying that image, dispose the
    /// result and call <see cref="GraphicsDevice.WaitIdle"/>.
    /// </summary>
    public static DeviceImage Borrow(
        GraphicsDevice device,
        ulong image,
        ImageFormat format,
        int width,
        int height,
        int layers = 1
    )
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentOutOfRangeException.ThrowIfZero(image);
        device.Drawing.RequireOwner(nameof(Borrow));

        var description = CheckedDescription(format, width, height, layers);
        return new DeviceImage(device, new GpuImage(device.Gpu, new VkImage(image), description), format);
    }

    /// <summary>
    /// Waits for the GPU and returns one layer's texels, top row first, with no padding and no stencil. The image must
    /// be in its attachment layout and allow transfers from it. Call it on the render thread, or while no frames run.
    /// </summary>
    public byte[] Read(int layer = 0)
    {
        _device.Drawing.RequireOwner(nameof(Read));
        var image = Gpu;
        RequireInRange(layer, 0, Layers - 1, nameof(layer));

        var wholeImage = new VkRect2D(0, 0, (uint)Width, (uint)Height);
        return image.ReadBack(Attachment.LayoutInPass(image), layer, wholeImage);
    }

    /// <summary>Frees the image once the GPU is done with it.</summary>
    public void Dispose()
    {
        _device.Drawing.RequireOwner("DeviceImage.Dispose");
        _image.Dispose();
    }

    private ObjectDisposedException DisposedError() =>
        new(_device.IsDisposed ? nameof(GraphicsDevice) : nameof(DeviceImage));

    private static ImageDescription CheckedDescription(ImageFormat format, int width, int height, int layers)
    {
        if (!Enum.IsDefined(format))
            throw new ArgumentOutOfRangeException(nameof(format));
        RequireInRange(width, 1, Limits.PictureSidePixels, nameof(width));
        RequireInRange(height, 1, Limits.PictureSidePixels, nameof(height));
        RequireInRange(layers, 1, MaxLayers, nameof(layers));

        return new ImageDescription((VkFormat)format, width, height, VkImageUsageFlags.None, layers);
    }

    private static void RequireInRange(int value, int min, int max, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, min, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, max, name);
    }
}
