using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Oriel.Files;

/// <summary>Reads PNG, JPEG and WebP. A picture's size is checked before it is decoded.</summary>
internal static class PictureFile
{
    private static readonly Configuration Formats = new(
        new PngConfigurationModule(),
        new JpegConfigurationModule(),
        new WebpConfigurationModule()
    );

    public static Picture Read(string path) => Decode(InputFile.ReadBytes(path), path, null);

    public static Picture Decode(ReadOnlySpan<byte> bytes, string path, string? place)
    {
        using var image = Decode<Rgba32>(bytes, path, place, Limits.PictureSidePixels);
        var picture = new Picture(image.Width, image.Height);
        image.CopyPixelDataTo(picture.Pixels);
        return picture;
    }

    public static (int Width, int Height) SizeOf(string path) =>
        Measure(InputFile.ReadBytes(path), path, null, Limits.PictureSidePixels);

    public static (int Width, int Height) SizeOf(ReadOnlySpan<byte> bytes, string path, string? place) =>
        Measure(bytes, path, place, Limits.PictureSidePixels);

    public static bool IsWithinLimits(int width, int height, int maxSidePixels = Limits.PictureSidePixels) =>
        width <= maxSidePixels && height <= maxSidePixels && (long)width * height <= Limits.PicturePixels;

    public static void CheckSize(
        int width,
        int height,
        string path,
        string? place,
        int maxSidePixels = Limits.PictureSidePixels
    )
    {
        if (!IsWithinLimits(width, height, maxSidePixels))
        {
            throw new InputException(
                path,
                place,
                $"the picture is {width}x{height}, and the limit is {maxSidePixels} a side and {Limits.PicturePixels >> 20} megapixels"
            );
        }
    }

    /// <summary>Reads a 16-bit grey PNG as metres.</summary>
    public static (float[] Metres, int Width, int Height) ReadDepth(string path, double metresPerUnit)
    {
        const int BitsAt = 24;
        const int ColorTypeAt = 25;
        const string Wanted = "a depth picture must be a 16-bit grey PNG";
        byte[] bytes = InputFile.ReadBytes(path);
        Measure(bytes, path, null, Limits.DepthSidePixels);
        if (!bytes.AsSpan().StartsWith(PngWriter.Signature))
            throw new InputException(path, null, $"{Wanted}, and this is an 8-bit picture of another format");
        if (bytes[BitsAt] != 16)
        {
            throw new InputException(
                path,
                null,
                $"{Wanted}, and this one is {bytes[BitsAt]}-bit; it may be a preview of the real depth"
            );
        }
        if (bytes[ColorTypeAt] != 0)
            throw new InputException(path, null, $"{Wanted}, and this one has colour or alpha");

        using var image = Decode<L16>(bytes, path, null, Limits.DepthSidePixels);
        var units = new L16[image.Width * image.Height];
        image.CopyPixelDataTo(units);
        return (Array.ConvertAll(units, unit => (float)(unit.PackedValue * metresPerUnit)), image.Width, image.Height);
    }

    private static Image<T> Decode<T>(ReadOnlySpan<byte> bytes, string path, string? place, int maxSidePixels)
        where T : unmanaged, IPixel<T>
    {
        Measure(bytes, path, place, maxSidePixels);
        try
        {
            return Image.Load<T>(Formats, bytes);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw Damaged(path, place, error);
        }
    }

    private static unsafe (int Width, int Height) Measure(
        ReadOnlySpan<byte> bytes,
        string path,
        string? place,
        int maxSidePixels
    )
    {
        // The decoders fill a picture that ends early with black, which as depth would pass for "unknown".
        if (IsCutOff(bytes))
            throw new InputException(path, place, "the picture is cut off");
        IImageInfo? info;
        try
        {
            fixed (byte* start = bytes)
            {
                using var stream = new UnmanagedMemoryStream(start, bytes.Length);
                info = Image.Identify(Formats, stream, out _);
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw Damaged(path, place, error);
        }

        if (info is null)
            throw new InputException(path, place, "this is not a PNG, JPEG or WebP picture");
        CheckSize(info.Width, info.Height, path, place, maxSidePixels);
        return (info.Width, info.Height);
    }

    private static bool IsCutOff(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xD8, ..])
            return bytes.LastIndexOf<byte>([0xFF, 0xD9]) <= bytes.LastIndexOf<byte>([0xFF, 0xDA]);
        if (bytes.StartsWith("RIFF"u8))
            return bytes.Length < 8 || BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]) > bytes.Length - 8;
        if (!bytes.StartsWith(PngWriter.Signature))
            return PngWriter.Signature.StartsWith(bytes);
        for (
            long chunk = PngWriter.Signature.Length;
            chunk + 12 <= bytes.Length;
            chunk += 12L + BinaryPrimitives.ReadUInt32BigEndian(bytes[(int)chunk..])
        )
        {
            if (bytes[((int)chunk + 4)..].StartsWith("IEND"u8))
                return false;
        }

        return true;
    }

    private static InputException Damaged(string path, string? place, Exception error) =>
        new(
            path,
            place,
            error is ImageFormatException
                ? $"the picture is damaged ({error.Message.Trim().TrimEnd('.')})"
                : "the picture is damaged",
            error
        );
}
