using System.Buffers.Binary;

namespace Oriel.Files;

/// <summary>Finds a PNG's pixel data from its list of chunks, before ImageSharp sees the file.</summary>
internal static class PngChunks
{
    // A chunk is its length, its type, its data and a checksum.
    private const int TypeAt = 4;
    private const int TypeBytes = 4;
    private const int BytesAroundData = 12;

    // The fields of a header (IHDR) chunk's data.
    private const int HeaderBytes = 13;
    private const int ColorTypeAt = 9;
    private const int FilterMethodAt = 11;
    private const int InterlaceMethodAt = 12;
    private const int MaxColorType = 6;

    /// <summary>
    /// Gives the bytes from the start of the first IDAT chunk to the end of the last, or null if the file ends before
    /// its IEND chunk. If there is no IDAT chunk, the range is empty and lies at the end of the file.
    /// </summary>
    public static Range? FindPixelData(ReadOnlySpan<byte> png)
    {
        int? start = null;
        int end = png.Length;
        int chunk = PngWriter.Signature.Length;
        while (png.Length - chunk >= BytesAroundData)
        {
            var type = png.Slice(chunk + TypeAt, TypeBytes);
            if (type.SequenceEqual("IEND"u8))
                return (start ?? end)..end;

            uint dataBytes = BinaryPrimitives.ReadUInt32BigEndian(png[chunk..]);
            if (dataBytes > png.Length - chunk - BytesAroundData)
                break;

            int next = chunk + BytesAroundData + (int)dataBytes;
            if (type.SequenceEqual("IDAT"u8))
            {
                start ??= chunk;
                end = next;
            }

            chunk = next;
        }

        return null;
    }

    /// <summary>
    /// Whether the pixel data holds a header that ImageSharp would accept. It allocates the image from the first
    /// header but obeys every later one, so a second header would defeat the check of the size.
    /// </summary>
    /// <remarks>
    /// This searches every offset, because ImageSharp takes whatever follows the compressed stream inside an IDAT chunk
    /// for more chunks. Compressed pixels spell a header by chance at fewer than one offset in 10^15.
    /// </remarks>
    public static bool ContainsHeader(ReadOnlySpan<byte> pixelData)
    {
        var rest = pixelData;
        while (true)
        {
            int typeAt = rest.IndexOf("IHDR"u8);
            if (typeAt < 0)
                return false;

            rest = rest[(typeAt + TypeBytes)..];
            if (IsHeaderData(rest))
                return true;
        }
    }

    private static bool IsHeaderData(ReadOnlySpan<byte> data) =>
        data.Length >= HeaderBytes
        && data[ColorTypeAt] <= MaxColorType
        && data[FilterMethodAt] == 0
        && data[InterlaceMethodAt] <= 1;
}
