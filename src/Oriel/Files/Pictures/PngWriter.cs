using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Oriel.Files;

/// <summary>
/// Writes PNG with the runtime's native zlib. ImageSharp's encoder took a fifth of the tool's time to a first picture.
/// </summary>
internal static class PngWriter
{
    private const byte Grey = 0;
    private const byte Rgba = 6;
    private const byte UpFilter = 2;
    private static readonly uint[] CrcOfByte =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value =>
                Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))
            ),
    ];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    public static void Write(Stream stream, Picture picture) =>
        Write(stream, picture.Pixels, picture.Width, picture.Height, bits: 8, Rgba);

    public static void WriteDepth(Stream stream, ushort[] units, int width, int height)
    {
        ushort[] bigEndian = new ushort[width * height];
        BinaryPrimitives.ReverseEndianness(units.AsSpan(0, bigEndian.Length), bigEndian);
        Write(stream, MemoryMarshal.AsBytes(bigEndian.AsSpan()), width, height, bits: 16, Grey);
    }

    private static void Write(
        Stream stream,
        ReadOnlySpan<byte> pixels,
        int width,
        int height,
        byte bits,
        byte colorType
    )
    {
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, bits, colorType, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], height);
        stream.Write(Signature);
        WriteChunk(stream, "IHDR"u8, header);
        WriteChunk(stream, "IDAT"u8, Compress(pixels, rowBytes: pixels.Length / height));
        WriteChunk(stream, "IEND"u8, []);
    }

    private static ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> pixels, int rowBytes)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            byte[] filtered = new byte[1 + rowBytes];
            filtered[0] = UpFilter;
            for (ReadOnlySpan<byte> above = new byte[rowBytes]; !pixels.IsEmpty; pixels = pixels[rowBytes..])
            {
                for (int i = 0; i < rowBytes; i++)
                {
                    filtered[1 + i] = (byte)(pixels[i] - above[i]);
                }
                zlib.Write(filtered);
                above = pixels;
            }
        }

        return packed.GetBuffer().AsSpan(0, (int)packed.Length);
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        stream.Write(number);
        stream.Write(type);
        stream.Write(data);
        BinaryPrimitives.WriteUInt32BigEndian(number, ~Crc(Crc(~0u, type), data));
        stream.Write(number);
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            crc = CrcOfByte[(byte)crc ^ value] ^ (crc >> 8);
        }
        return crc;
    }
}
