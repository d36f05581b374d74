using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Oriel.Files;

/// <summary>
/// Reads PNG, JPEG and WebP with ImageSharp. A picture's size is checked before it is decoded. SECURITY.md lists the
/// flaws of ImageSharp that this class keeps files away from.
/// </summary>
internal static class PictureFile
{
    private static readonly Configuration Formats = ConfigureDecoders();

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
                $"the picture is {width}x{height}, and the limit is {maxSidePixels} a side "
                    + $"and {Limits.PicturePixels >> 20} megapixels"
            );
        }
    }

    /// <summary>Reads a 16-bit grey PNG as metres.</summary>
    public static (float[] Metres, int Width, int Height) ReadDepth(string path, double metresPerUnit)
    {
        // These are offsets into the file, whose first chunk is the header (IHDR).
        const int BitDepthAt = 24;
        const int ColorTypeAt = 25;
        const int GreyColorType = 0;
        const string Wanted = "a depth picture must be a 16-bit grey PNG";
        byte[] bytes = InputFile.ReadBytes(path);
        Measure(bytes, path, null, Limits.DepthSidePixels);
        if (!bytes.AsSpan().StartsWith(PngWriter.Signature))
            throw new InputException(path, null, $"{Wanted}, and this is an 8-bit picture of another format");
        if (bytes[BitDepthAt] != 16)
        {
            throw new InputException(
                path,
                null,
                $"{Wanted}, and this one is {bytes[BitDepthAt]}-bit; it may be a preview of the real depth"
            );
        }
        if (bytes[ColorTypeAt] != GreyColorType)
            throw new InputException(path, null, $"{Wanted}, and this one has colour or alpha");

        using var image = Decode<L16>(bytes, path, null, Limits.DepthSidePixels);
        var units = new L16[image.Width * image.Height];
        image.CopyPixelDataTo(units);
        return (Array.ConvertAll(units, unit => (float)(unit.PackedValue * metresPerUnit)), image.Width, image.Height);
    }

    private static Configuration ConfigureDecoders()
    {
        var configuration = new Configuration(
            new PngConfigurationModule(),
            new JpegConfigurationModule(),
            new WebpConfigurationModule()
        );

        // Metadata changes no pixel, and ImageSharp inflates and allocates it without a limit.
        var formats = configuration.ImageFormatsManager;
        formats.SetDecoder(PngFormat.Instance, new PngDecoder { IgnoreMetadata = true });
        formats.SetDecoder(JpegFormat.Instance, new JpegDecoder { IgnoreMetadata = true });
        formats.SetDecoder(WebpFormat.Instance, new WebpDecoder { IgnoreMetadata = true });
        return configuration;
    }

    private static Image<T> Decode<T>(ReadOnlySpan<byte> bytes, string path, string? place, int maxSidePixels)
        where T : unmanaged, IPixel<T>
    {
        var decodable = CheckContainer(bytes, path, place);
        Identify(decodable, path, place, maxSidePixels);
        try
        {
            return Image.Load<T>(Formats, decodable);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw Damaged(path, place, error);
        }
    }

    private static (int Width, int Height) Measure(
        ReadOnlySpan<byte> bytes,
        string path,
        string? place,
        int maxSidePixels
    ) => Identify(CheckContainer(bytes, path, place), path, place, maxSidePixels);

    /// <summary>
    /// Refuses a file that is cut off or has two headers, and returns the part of it that ImageSharp may read. Its
    /// decoders fill a picture that ends early with black, which as depth would pass for "unknown".
    /// </summary>
    private static ReadOnlySpan<byte> CheckContainer(ReadOnlySpan<byte> bytes, string path, string? place)
    {
        const string CutOff = "the picture is cut off";
        if (!bytes.StartsWith(PngWriter.Signature))
            return IsCutOff(bytes) ? throw new InputException(path, place, CutOff) : bytes;

        var pixelData = PngChunks.FindPixelData(bytes) ?? throw new InputException(path, place, CutOff);
        if (PngChunks.ContainsHeader(bytes[pixelData]))
            throw new InputException(path, place, "the picture is damaged (it has a second header)");

        // The chunks after the pixel data are left out, since they were not searched, and change no pixel.
        return bytes[..pixelData.End];
    }

    /// <summary>Whether a JPEG or a WebP ends early, or a file ends inside the PNG signature.</summary>
    private static bool IsCutOff(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xD8, ..])
        {
            // A whole JPEG has an end-of-image marker after its last scan.
            ReadOnlySpan<byte> startOfScan = [0xFF, 0xDA];
            ReadOnlySpan<byte> endOfImage = [0xFF, 0xD9];
            return bytes.LastIndexOf(endOfImage) <= bytes.LastIndexOf(startOfScan);
        }

        if (bytes.StartsWith("RIFF"u8))
        {
            // A WebP is a RIFF file, whose header gives the size of the rest.
            const int SizeAt = 4;
            const int HeaderBytes = 8;
            return bytes.Length < HeaderBytes
                || BinaryPrimitives.ReadUInt32LittleEndian(bytes[SizeAt..]) > bytes.Length - HeaderBytes;
        }

        return PngWriter.Signature.StartsWith(bytes);
    }

    /// <summary>Reads the size from the header, and checks it against the limits.</summary>
    private static unsafe (int Width, int Height) Identify(
        ReadOnlySpan<byte> bytes,
        string path,
        string? place,
        int maxSidePixels
    )
    {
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
        if (info.Width <= 0 || info.Height <= 0)
            throw new InputException(path, place, "the picture is damaged (it has no pixels)");
        CheckSize(info.Width, info.Height, path, place, maxSidePixels);
        return (info.Width, info.Height);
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
