using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Reads Radiance .hdr images: a text header, and then rows of RGBE texels that may be run-length encoded. A texel is
/// three 8-bit mantissas and a shared exponent (Ward, "Real Pixels", Graphics Gems II).
/// </summary>
internal static class RadianceFile
{
    private const string CutOff = "the picture is cut off";
    private const string Damaged = "the picture is damaged: its runs do not fit its width";

    private const int MaxHeaderBytes = 1 << 16;
    private const double MinExposure = 1e-20;
    private const double MaxExposure = 1e20;

    private const int TexelBytes = 4;

    /// <summary>The exponent's bias of 128, and 8 more because the mantissas are in 256ths.</summary>
    private const int ExponentBias = 128 + 8;

    /// <summary>The most that a mantissa is multiplied by, which keeps radiance finite.</summary>
    private const float MaxScale = 1e6f;

    /// <summary>A narrower row is never run-length encoded.</summary>
    private const int MinEncodedWidth = 8;

    /// <summary>A count above this starts a run of one repeated byte. Any other starts so many literal bytes.</summary>
    private const int RunFlag = 128;

    /// <summary>The best possible compression: a run in each channel packs 127 texels into 8 bytes.</summary>
    private const int MaxTexelsPerByte = 16;

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes.StartsWith("#?"u8);

    public static RadiancePicture Decode(ReadOnlySpan<byte> bytes, string path)
    {
        var (width, height, isBottomRowFirst, exposure) = ReadHeader(ref bytes, path);

        // Checked before allocating, so that a small file cannot ask for a huge image.
        if ((long)width * height / MaxTexelsPerByte > bytes.Length)
            throw new InputException(path, null, CutOff);

        var picture = new RadiancePicture(width, height);
        byte[] row = new byte[TexelBytes * width];
        for (int storedY = 0; storedY < height; storedY++)
        {
            if (ReadRow(ref bytes, row) is { } error)
                throw new InputException(path, $"row {storedY + 1}", error);

            int y = isBottomRowFirst ? height - 1 - storedY : storedY;
            for (int x = 0; x < width; x++)
            {
                picture[x, y] = ToRadiance(row.AsSpan(TexelBytes * x, TexelBytes), exposure);
            }
        }

        return picture;
    }

    private static Vector3 ToRadiance(ReadOnlySpan<byte> rgbe, float exposure)
    {
        int exponent = rgbe[3];
        if (exponent == 0)
            return Vector3.Zero;

        float scale = MathF.Min(MathF.ScaleB(1 / exposure, exponent - ExponentBias), MaxScale);
        return new Vector3(rgbe[0], rgbe[1], rgbe[2]) * scale;
    }

    /// <summary>
    /// Reads the header up to its last line, which gives the size, and moves <paramref name="bytes"/> past it.
    /// </summary>
    private static Header ReadHeader(ref ReadOnlySpan<byte> bytes, string path)
    {
        double exposure = 1;
        int lineNumber = 0;
        int bytesRead = 0;
        while (bytesRead < MaxHeaderBytes)
        {
            int end = bytes[..Math.Min(bytes.Length, MaxHeaderBytes)].IndexOf((byte)'\n');
            if (end < 0)
                break;

            string line = Encoding.Latin1.GetString(bytes[..end]).Trim().ToUpperInvariant();
            bytes = bytes[(end + 1)..];
            bytesRead += end + 1;
            lineNumber++;
            string place = $"line {lineNumber}";

            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                if (key == "FORMAT" && value != "32-BIT_RLE_RGBE")
                    throw new InputException(path, place, $"its format is {TextFile.Quote(value)}; save it as RGBE");
                if (key == "EXPOSURE")
                    exposure *= ParseExposure(value, path, place);
            }
            else if (line is ['-' or '+', ..])
            {
                var (width, height, isBottomRowFirst) = ParseSize(line, path, place);
                PictureFile.CheckSize(width, height, path, place);
                return new Header(
                    width,
                    height,
                    isBottomRowFirst,
                    (float)Math.Clamp(exposure, MinExposure, MaxExposure)
                );
            }
        }

        throw new InputException(path, null, "the picture is cut off before its header gives a size");
    }

    private static double ParseExposure(string text, string path, string place) =>
        TextFile.TryNumber(text, out double factor) && factor > 0
            ? factor
            : throw new InputException(path, place, "its exposure is not a number above 0");

    private static (int Width, int Height, bool IsBottomRowFirst) ParseSize(string line, string path, string place)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (
            words is ["-Y" or "+Y", var rows, "+X", var columns]
            && TryParseSide(rows, out int height)
            && TryParseSide(columns, out int width)
        )
        {
            return (width, height, IsBottomRowFirst: words[0] == "+Y");
        }

        throw new InputException(
            path,
            place,
            $"expected a size such as \"-Y 512 +X 1024\", but found {TextFile.Quote(line)}"
        );
    }

    private static bool TryParseSide(string text, out int pixels) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out pixels) && pixels >= 1;

    /// <summary>Decodes one row, and moves <paramref name="bytes"/> past it. Returns what is wrong, or null.</summary>
    private static string? ReadRow(ref ReadOnlySpan<byte> bytes, byte[] row)
    {
        // An encoded row starts with 2, 2 and its width in 15 bits.
        int width = row.Length / TexelBytes;
        bool isEncoded = width >= MinEncodedWidth && bytes is [2, 2, < 128, _, ..];
        if (!isEncoded)
        {
            if (bytes.Length < row.Length)
                return CutOff;

            bytes[..row.Length].CopyTo(row);
            bytes = bytes[row.Length..];
            return null;
        }

        int storedWidth = (bytes[2] << 8) | bytes[3];
        if (storedWidth != width)
            return Damaged;

        bytes = bytes[4..];
        for (int channel = 0; channel < TexelBytes; channel++)
        {
            if (ReadEncodedChannel(ref bytes, row, channel) is { } error)
                return error;
        }

        return null;
    }

    private static string? ReadEncodedChannel(ref ReadOnlySpan<byte> bytes, byte[] row, int channel)
    {
        int width = row.Length / TexelBytes;
        int x = 0;
        while (x < width)
        {
            if (bytes.IsEmpty)
                return CutOff;

            bool isRun = bytes[0] > RunFlag;
            int count = isRun ? bytes[0] - RunFlag : bytes[0];
            int storedBytes = isRun ? 1 : count;
            if (count == 0 || x + count > width)
                return Damaged;
            if (bytes.Length < 1 + storedBytes)
                return CutOff;

            var values = bytes.Slice(1, storedBytes);
            for (int i = 0; i < count; i++)
            {
                row[TexelBytes * (x + i) + channel] = isRun ? values[0] : values[i];
            }

            x += count;
            bytes = bytes[(1 + storedBytes)..];
        }

        return null;
    }

    private readonly record struct Header(int Width, int Height, bool IsBottomRowFirst, float Exposure);
}
