using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Oriel.Files;

/// <summary>
/// Writes PNG with the runtime's native zlib. ImageSharp's encoder took a fifth of the tool's time to a first picture.
/// </summary>
internal static class PngWriter
{
    // Codes of the PNG specification.
    private const byte GreyColorType = 0;
    private const byte RgbaColorType = 6;
    private const byte UpFilter = 2;
    private const uint CrcPolynomial = 0xEDB88320;

    /// <summary>The zlib level, from 0 to 9. A low one favours speed.</summary>
    private const int CompressionLevel = 2;

    private static readonly uint[] CrcTable = BuildCrcTable();

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    public static void Write(Stream stream, Picture picture) =>
        Write(stream, picture.Pixels, picture.Width, picture.Height, bitDepth: 8, RgbaColorType);

    /// <summary>Writes a 16-bit grey image.</summary>
    public static void WriteDepth(Stream stream, ushort[] units, int width, int height)
    {
        ushort[] bigEndian = new ushort[width * height];
        BinaryPrimitives.ReverseEndianness(units.AsSpan(0, bigEndian.Length), bigEndian);
        Write(stream, MemoryMarshal.AsBytes(bigEndian.AsSpan()), width, height, bitDepth: 16, GreyColorType);
    }

    private static void Write(
        Stream stream,
        ReadOnlySpan<byte> pixels,
        int width,
        int height,
        byte bitDepth,
        byte colorType
    )
    {
        // The last three bytes, the methods of compression, filtering and interlacing, stay 0.
        Span<byte> header = stackalloc byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], height);
        header[8] = bitDepth;
        header[9] = colorType;

        stream.Write(Signature);
        WriteChunk(stream, "IHDR"u8, header);
        WriteChunk(stream, "IDAT"u8, Compress(pixels, rowBytes: pixels.Length / height));
        WriteChunk(stream, "IEND"u8, []);
    }

    /// <summary>Deflates the rows, each with the Up filter: its difference from the row above.</summary>
    private static ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> pixels, int rowBytes)
    {
        var compressed = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionLevel = CompressionLevel };
        using (var zlib = new ZLibStream(compressed, options, leaveOpen: true))
        {
            byte[] filtered = new byte[1 + rowBytes];
            filtered[0] = UpFilter;
            ReadOnlySpan<byte> above = new byte[rowBytes];
            for (int start = 0; start < pixels.Length; start += rowBytes)
            {
                var row = pixels.Slice(start, rowBytes);
                for (int i = 0; i < row.Length; i++)
                {
                    filtered[1 + i] = (byte)(row[i] - above[i]);
                }

                zlib.Write(filtered);
                above = row;
            }
        }

        return compressed.GetBuffer().AsSpan(0, (int)compressed.Length);
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        uint crc = UpdateCrc(uint.MaxValue, type);
        crc = UpdateCrc(crc, data);

        WriteBigEndian(stream, (uint)data.Length);
        stream.Write(type);
        stream.Write(data);
        WriteBigEndian(stream, ~crc);
    }

    private static void WriteBigEndian(Stream stream, uint value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        stream.Write(bytes);
    }

    /// <summary>Continues a CRC-32, a byte at a time.</summary>
    private static uint UpdateCrc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            crc = CrcTable[(byte)crc ^ value] ^ (crc >> 8);
        }

        return crc;
    }

    private static uint[] BuildCrcTable()
    {
        uint[] table = new uint[256];
        for (uint value = 0; value < table.Length; value++)
        {
            uint crc = value;
            for (int bit = 0; bit < 8; bit++)
            {
                bool carries = (crc & 1) != 0;
                crc = carries ? (crc >> 1) ^ CrcPolynomial : crc >> 1;
            }

            table[value] = crc;
        }

        return table;
    }
}
