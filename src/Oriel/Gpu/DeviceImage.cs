using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>A single-sample image on a <see cref="GraphicsDevice"/>, to draw into or to read real depth from.</summary>
public sealed class DeviceImage : IDisposable
{
    private readonly GraphicsDevice _device;
    private readonly GpuImage _image;

    /// <summary>Makes an image to draw into. It starts transparent, in its attachment layout.</summary>
    public DeviceImage(GraphicsDevice device, ImageFormat format, int width, int height, int layers = 1)
    {
        ArgumentNullException.ThrowIfNull(device);
        device.Drawing.Require("DeviceImage's constructor");
        _device = device;
        Format = format;
        var usage =
            VkImageUsageFlags.TransferSrc
            | VkImageUsageFlags.TransferDst
            | VkImageUsageFlags.Sampled
            | (IsColor ? VkImageUsageFlags.ColorAttachment : VkImageUsageFlags.DepthStencilAttachment);
        var description = Describe(format, width, height, layers) with { Usage = usage };
        using var made = new ResourceTransaction(device.Gpu);
        _image = new GpuImage(device.Gpu, "display image", description);
        using var commands = new CommandList(device.Gpu);
        commands.Begin();
        commands.Clear(_image, Attachment.LayoutInPass(_image));
        commands.Submit();
        made.Keep();
    }

    private DeviceImage(GraphicsDevice device, GpuImage image, ImageFormat format)
    {
        _device = device;
        _image = image;
        Format = format;
    }

    /// <summary>What a texel holds.</summary>
    public ImageFormat Format { get; }

    /// <summary>In pixels.</summary>
    public int Width => Gpu.Width;

    /// <summary>In pixels.</summary>
    public int Height => Gpu.Height;

    /// <summary>The number of array layers.</summary>
    public int Layers => Gpu.Description.Layers;

    /// <summary>The <c>VkImage</c>.</summary>
    public ulong Handle => Gpu.Handle.Handle;

    internal GpuImage Gpu =>
        !IsDisposed
            ? _image
            : throw new ObjectDisposedException(_device.IsDisposed ? nameof(GraphicsDevice) : nameof(DeviceImage));

    internal bool IsDisposed => _image.IsDisposed;

    internal bool IsColor => Format is not (ImageFormat.Depth32Stencil8 or ImageFormat.Depth16);

    /// <summary>
    /// Borrows a <c>VkImage</c> that stays its maker's. Dispose the result, and wait for the device to be idle, before
    /// destroying it.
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
        device.Drawing.Require(nameof(Borrow));
        return new DeviceImage(
            device,
            new GpuImage(device.Gpu, new VkImage(image), Describe(format, width, height, layers)),
            format
        );
    }

    /// <summary>
    /// Waits for the GPU and returns one layer's texels, top row first, with no padding and no stencil. The image must
    /// be in its attachment layout and allow transfers from it. Call it on the render thread, or while no frames run.
    /// </summary>
    public byte[] Read(int layer = 0)
    {
        _device.Drawing.Require(nameof(Read));
        return Gpu.ReadBack(
            Attachment.LayoutInPass(Gpu),
            Require(layer, 0, Layers - 1, nameof(layer)),
            new VkRect2D(0, 0, (uint)Width, (uint)Height)
        );
    }

    /// <summary>Frees the image once the GPU is done with it.</summary>
    public void Dispose()
    {
        _device.Drawing.Require("DeviceImage.Dispose");
        _image.Dispose();
    }

    private static ImageDescription Describe(ImageFormat format, int width, int height, int layers) =>
        new(
            Enum.IsDefined(format) ? (VkFormat)format : throw new ArgumentOutOfRangeException(nameof(format)),
            Require(width, 1, Limits.PictureSidePixels, nameof(width)),
            Require(height, 1, Limits.PictureSidePixels, nameof(height)),
            VkImageUsageFlags.None,
            Require(layers, 1, 256, nameof(layers))
        );

    private static int Require(int value, int min, int max, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, min, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, max, name);
        return value;
    }
}

/// <summary>
/// What a texel holds. Each value is the <c>VkFormat</c> of the same meaning. Colour is linear light times alpha,
/// however it is stored.
/// </summary>
public enum ImageFormat
{
    /// <summary>8 bits a channel, linear. Dark gradients band.</summary>
    Rgba8Linear = 37,

    /// <summary>8 bits a channel, sRGB-encoded by the hardware.</summary>
    Rgba8Srgb = 43,

    /// <summary>As <see cref="Rgba8Linear"/>, blue first.</summary>
    Bgra8Linear = 44,

    /// <summary>As <see cref="Rgba8Srgb"/>, blue first.</summary>
    Bgra8Srgb = 50,

    /// <summary>Half floats, linear.</summary>
    Rgba16Float = 97,

    /// <summary>Real depth, as a headset hands it over.</summary>
    Depth16 = 124,

    /// <summary>Virtual depth, as the renderer writes it.</summary>
    Depth32Stencil8 = 130,
}
