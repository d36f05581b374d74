using System.Drawing;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>A finished view, somewhere that it can be read back from.</summary>
internal readonly record struct ReadableView(GpuImage Image, VkImageLayout Layout, int Layer, Rectangle Area)
{
    public Picture Read() => ReadLinear().ToPicture();

    public LinearPicture ReadLinear()
    {
        byte[] bytes = Image.ReadBack(Layout, Layer, new VkRect2D(Area.X, Area.Y, (uint)Area.Width, (uint)Area.Height));
        var picture = new LinearPicture(Area.Width, Area.Height);
        var format = (ImageFormat)Image.Format;
        for (int i = 0; i < picture.Pixels.Length; i++)
        {
            picture.Pixels[i] = Decode(bytes, i, format);
        }
        return picture;
    }

    public static Vector4 Decode(ReadOnlySpan<byte> bytes, int pixel, ImageFormat format)
    {
        if (format == ImageFormat.Rgba16Float)
        {
            var halves = MemoryMarshal.Cast<byte, Half>(bytes.Slice(pixel * 8, 8));
            return new Vector4((float)halves[0], (float)halves[1], (float)halves[2], (float)halves[3]);
        }

        byte red = bytes[pixel * 4];
        byte green = bytes[pixel * 4 + 1];
        byte blue = bytes[pixel * 4 + 2];
        byte alpha = bytes[pixel * 4 + 3];
        if (format is ImageFormat.Bgra8Linear or ImageFormat.Bgra8Srgb)
            (red, blue) = (blue, red);
        return format is ImageFormat.Rgba8Srgb or ImageFormat.Bgra8Srgb
            ? new Vector4(Srgb.Decode(red), Srgb.Decode(green), Srgb.Decode(blue), alpha / 255f)
            : new Vector4(red, green, blue, alpha) / 255;
    }
}
