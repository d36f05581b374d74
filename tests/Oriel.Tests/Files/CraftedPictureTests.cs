using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Oriel.Files;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata.Profiles.Icc;
using SixLabors.ImageSharp.PixelFormats;

namespace Oriel.Tests;

/// <summary>Small pictures that would cost ImageSharp much memory or time. SECURITY.md describes each case.</summary>
public class CraftedPictureTests
{
    // Reading a picture of one pixel takes far less than this, and each crafted file asks for far more.
    private const int MaxAllocatedBytes = 16 << 20;
    private const int CraftedBytes = 64 << 20;

    private const byte Grey = 200;

    private static readonly byte[] PngSignature = [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    // One row of one grey pixel, after its filter type.
    private static readonly byte[] CompressedPixel = Zlib([0, Grey]);

    [Theory]
    [InlineData("zTXt", "Comment\0\0")]
    [InlineData("iTXt", "Comment\0\u0001\0\0\0")]
    public void CompressedTextInAPngIsNeverInflated(string chunkType, string fieldsBeforeText)
    {
        byte[] text = [.. Encoding.Latin1.GetBytes(fieldsBeforeText), .. Zlib(new byte[CraftedBytes])];

        AssertIsGreyPixel(Png(Header(1, 1), Chunk(chunkType, text), Chunk("IDAT", CompressedPixel)));
    }

    [Fact]
    public void APngCannotPassTheSizeLimitWithASecondHeader()
    {
        const int TooWide = 16_385;
        byte[] png = Png(
            Header(TooWide, 1),
            Chunk("IDAT", Zlib(new byte[1 + TooWide])),
            Header(1, 1),
            Chunk("IDAT", [])
        );

        AssertIsRefused(png, "the picture is damaged (it has a second header)");
    }

    /// <summary>The decoder takes whatever follows the compressed pixels for more chunks.</summary>
    [Fact]
    public void APngWithASecondHeaderInsideItsPixelDataIsRefused()
    {
        byte[] png = Png(Header(1, 1), Chunk("IDAT", [.. CompressedPixel, .. Header(2, 1)]));

        AssertIsRefused(png, "the picture is damaged (it has a second header)");
    }

    [Fact]
    public void APngMayCarryAThumbnailBeforeAndAfterItsPixelData()
    {
        byte[] thumbnail = Chunk("thMb", Png(Header(2, 1), Chunk("IDAT", Zlib([0, 1, 2]))));

        AssertIsGreyPixel(Png(Header(1, 1), thumbnail, Chunk("IDAT", CompressedPixel), thumbnail));
    }

    [Theory]
    [InlineData("ICCP")]
    [InlineData("EXIF")]
    [InlineData("XMP ")]
    public void AWebpChunkThatClaimsALargeSizeIsNotAllocated(string chunkType)
    {
        byte[] webp = ExtendedWebp([.. Encoding.ASCII.GetBytes(chunkType), .. LittleEndian(CraftedBytes)]);

        AssertIsRefused(webp, "the picture is damaged");
    }

    /// <summary>CVE-2026-106114: ImageSharp allocates a profile's colour table from its declared size.</summary>
    [Theory]
    [InlineData("JPEG")]
    [InlineData("WebP")]
    public void TheTablesOfAnIccProfileAreNeverParsed(string format)
    {
        byte[] profile = IccProfileWithHugeTable();
        Assert.True(new IccProfile(profile).CheckIsValid());
        Assert.InRange(
            AllocatedBy(() => Record.Exception(() => new IccProfile(profile).Entries)),
            CraftedBytes,
            1 << 30
        );

        AssertIsGreyPixel(format == "JPEG" ? JpegWithProfile(profile) : WebpWithProfile(profile));
    }

    /// <summary>CVE-2026-106116: ImageSharp's TIFF decoder loops once for each entry that a file declares.</summary>
    [Fact]
    public void ATiffNeverReachesADecoder()
    {
        byte[] bigTiffHeader = [(byte)'I', (byte)'I', 43, 0, 8, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0];
        byte[] entryCount = [0, 0, 0, 0, 1, 0, 0, 0];

        AssertIsRefused([.. bigTiffHeader, .. entryCount], "this is not a PNG, JPEG or WebP picture");
    }

    private static void AssertIsGreyPixel(byte[] file)
    {
        Picture picture = null;
        long allocated = AllocatedBy(() => picture = PictureFile.Decode(file, "crafted", null));

        Assert.Equal([Grey, Grey, Grey, 255], picture.Pixels.ToArray());
        Assert.InRange(allocated, 0, MaxAllocatedBytes);
    }

    private static void AssertIsRefused(byte[] file, string cause)
    {
        long allocated = AllocatedBy(() =>
        {
            var whenMeasured = Assert.Throws<InputException>(() => PictureFile.SizeOf(file, "crafted", null));
            var whenDecoded = Assert.Throws<InputException>(() => PictureFile.Decode(file, "crafted", null));
            Assert.StartsWith($"crafted: {cause}", whenMeasured.Message);
            Assert.StartsWith($"crafted: {cause}", whenDecoded.Message);
        });

        Assert.InRange(allocated, 0, MaxAllocatedBytes);
    }

    private static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static byte[] Png(params byte[][] chunks) =>
        [.. PngSignature, .. chunks.SelectMany(chunk => chunk), .. Chunk("IEND", [])];

    /// <summary>The header chunk of an 8-bit grey PNG.</summary>
    private static byte[] Header(int width, int height) =>
        Chunk("IHDR", [.. BigEndian(width), .. BigEndian(height), 8, 0, 0, 0, 0]);

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] typeAndData = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. BigEndian(data.Length), .. typeAndData, .. BigEndian((int)Crc32(typeAndData))];
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint ReversedPolynomial = 0xEDB88320;
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * ReversedPolynomial);
            }
        }

        return ~crc;
    }

    private static byte[] Zlib(byte[] bytes)
    {
        var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal))
        {
            zlib.Write(bytes);
        }

        return compressed.ToArray();
    }

    /// <summary>A WebP of one pixel in the extended format, whose header announces every kind of metadata.</summary>
    private static byte[] ExtendedWebp(byte[] chunks)
    {
        const byte HasIccExifAndXmp = 0x2C;
        byte[] header = [.. "VP8X"u8, .. LittleEndian(10), HasIccExifAndXmp, .. new byte[9]];
        byte[] body = [.. "WEBP"u8, .. header, .. chunks];
        return [.. "RIFF"u8, .. LittleEndian(body.Length), .. body];
    }

    private static byte[] WebpWithProfile(byte[] profile)
    {
        const int RiffHeaderBytes = 12;
        using var image = new Image<Rgb24>(1, 1, new Rgb24(Grey, Grey, Grey));
        var simple = new MemoryStream();
        image.Save(simple, new WebpEncoder { FileFormat = WebpFileFormatType.Lossless });
        byte[] pixelChunk = simple.ToArray()[RiffHeaderBytes..];
        return ExtendedWebp([.. "ICCP"u8, .. LittleEndian(profile.Length), .. profile, .. pixelChunk]);
    }

    private static byte[] JpegWithProfile(byte[] profile)
    {
        using var image = new Image<Rgb24>(1, 1, new Rgb24(Grey, Grey, Grey));
        image.Metadata.IccProfile = new IccProfile(profile);
        var jpeg = new MemoryStream();
        image.Save(jpeg, new JpegEncoder { Quality = 100 });
        return jpeg.ToArray();
    }

    /// <summary>A profile of 1 KB with one lut8Type tag, which declares a grid of 255 x 255 x 255 colours.</summary>
    private static byte[] IccProfileWithHugeTable()
    {
        const int TagTableAt = 128;
        const int TagAt = 144;
        const byte Channels = 3;
        const byte GridPoints = 255;
        var profile = new byte[1024];
        void Put(int offset, byte[] bytes) => bytes.CopyTo(profile, offset);

        Put(0, BigEndian(profile.Length));
        Put(12, [.. "mntrRGB XYZ "u8]);
        Put(36, [.. "acsp"u8]);
        Put(TagTableAt, [.. BigEndian(1), .. "A2B0"u8, .. BigEndian(TagAt), .. BigEndian(profile.Length - TagAt)]);
        Put(TagAt, [.. "mft1"u8, 0, 0, 0, 0, Channels, Channels, GridPoints]);
        return profile;
    }

    private static byte[] BigEndian(int value) => LittleEndian(BinaryPrimitives.ReverseEndianness(value));

    private static byte[] LittleEndian(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        return bytes;
    }
}
