using System.Drawing;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>
/// Where a finished view can be read back from: an area of one layer of an image, and the image's layout.
/// </summary>
internal readonly record struct ReadableView(GpuImage Image, VkImageLayout Layout, int Layer, Rectangle Area)
{
    public Picture Read() => ReadLinear().ToPicture();

    public LinearPicture ReadLinear()
    {
        var area = new VkRect2D(Area.X, Area.Y, (uint)Area.Width, (uint)Area.Height);
        byte[] bytes = Image.ReadBack(Layout, Layer, area);

        var picture = new LinearPicture(Area.Width, Area.Height);
        var format = (ImageFormat)Image.Format;
        for (int i = 0; i < picture.Pixels.Length; i++)
        {
            picture.Pixels[i] = Decode(bytes, i, format);
        }

        return picture;
    }

    /// <summary>Decodes the pixel at an index into linear RGBA with premultiplied alpha.</summary>
    public static Vector4 Decode(ReadOnlySpan<byte> bytes, int pixel, ImageFormat format)
    {
        const int Channels = 4;
        if (format == ImageFormat.Rgba16Float)
        {
            var halves = MemoryMarshal.Cast<byte, Half>(bytes).Slice(pixel * Channels, Channels);
            return new Vector4((float)halves[0], (float)halves[1], (float)halves[2], (float)halves[3]);
        }

        var texel = bytes.Slice(pixel * Channels, Channels);
        bool isBgra = format is ImageFormat.Bgra8Linear or ImageFormat.Bgra8Srgb;
        byte red = texel[isBgra ? 2 : 0];
        byte green = texel[1];
        byte blue = texel[isBgra ? 0 : 2];
        byte alpha = texel[3];

        if (format is ImageFormat.Rgba8Srgb or ImageFormat.Bgra8Srgb)
            return new Vector4(Srgb.Decode(red), Srgb.Decode(green), Srgb.Decode(blue), alpha / 255f);

        return new Vector4(red, green, blue, alpha) / 255;
    }
}
