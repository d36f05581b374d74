using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Reads Radiance .hdr pictures: a text header, then rows of RGBE texels that may be run-length coded.
/// </summary>
internal static class RadianceFile
{
    private const int MaxHeaderBytes = 1 << 16;

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith("#?"u8);

    public static RadiancePicture Decode(ReadOnlySpan<byte> bytes, string path)
    {
        var (width, height, bottomFirst, exposure) = ReadHeader(ref bytes, path);

        // A run packs at most 127 texels into 8 bytes.
        if ((long)width * height / 16 > bytes.Length)
            throw new InputException(path, null, "the picture is cut off");
        var picture = new RadiancePicture(width, height);
        byte[] row = new byte[4 * width];
        for (int y = 0; y < height; y++)
        {
            if (ReadRow(ref bytes, row) is { } error)
                throw new InputException(path, $"row {y + 1}", error);
            for (int x = 0; x < width; x++)
            {
                var texel = row.AsSpan(4 * x, 4);
                picture[x, bottomFirst ? height - 1 - y : y] =
                    texel[3] == 0
                        ? default
                        : new Vector3(texel[0], texel[1], texel[2])
                            * MathF.Min(MathF.ScaleB(1 / exposure, texel[3] - 136), 1e6f);
            }
        }

        return picture;
    }

    private static (int Width, int Height, bool BottomFirst, float Exposure) ReadHeader(
        ref ReadOnlySpan<byte> bytes,
        string path
    )
    {
        double exposure = 1;
        for (int number = 1, read = 0; read < MaxHeaderBytes; number++)
        {
            int end = bytes[..Math.Min(bytes.Length, MaxHeaderBytes)].IndexOf((byte)'\n');
            if (end < 0)
                break;
            string line = Encoding.Latin1.GetString(bytes[..end]).Trim().ToUpperInvariant();
            string place = $"line {number}";
            bytes = bytes[(end + 1)..];
            read += end + 1;
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                if (key == "FORMAT" && value != "32-BIT_RLE_RGBE")
                    throw new InputException(path, place, $"its format is {TextFile.Quote(value)}; save it as RGBE");
                if (key == "EXPOSURE")
                {
                    exposure *=
                        TextFile.TryNumber(value, out double factor) && factor > 0
                            ? factor
                            : throw new InputException(path, place, "its exposure is not a number above 0");
                }
            }
            else if (line is ['-' or '+', ..])
            {
                if (
                    line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        is not [("-Y" or "+Y") and var order, var rows, "+X", var columns]
                    || !int.TryParse(rows, CultureInfo.InvariantCulture, out int height)
                    || !int.TryParse(columns, CultureInfo.InvariantCulture, out int width)
                    || width < 1
                    || height < 1
                )
                {
                    throw new InputException(
                        path,
                        place,
                        $"expected a size such as \"-Y 512 +X 1024\", but found {TextFile.Quote(line)}"
                    );
                }

                PictureFile.CheckSize(width, height, path, place);
                return (width, height, order == "+Y", (float)Math.Clamp(exposure, 1e-20, 1e20));
            }
        }

        throw new InputException(path, null, "the picture is cut off before its header gives a size");
    }

    /// <summary>Returns what is wrong, or null.</summary>
    private static string? ReadRow(ref ReadOnlySpan<byte> bytes, byte[] row)
    {
        const string CutOff = "the picture is cut off";
        const string Damaged = "the picture is damaged: its runs do not fit its width";
        int width = row.Length / 4;
        if (width < 8 || bytes is not [2, 2, < 128, _, ..])
        {
            if (bytes.Length < row.Length)
                return CutOff;
            bytes[..row.Length].CopyTo(row);
            bytes = bytes[row.Length..];
            return null;
        }

        if ((bytes[2] << 8 | bytes[3]) != width)
            return Damaged;
        bytes = bytes[4..];
        for (int channel = 0; channel < 4; channel++)
        {
            for (int x = 0; x < width; )
            {
                if (bytes.IsEmpty)
                    return CutOff;
                var (count, stored) = bytes[0] > 128 ? (bytes[0] - 128, 1) : (bytes[0], bytes[0]);
                if (count == 0 || x + count > width)
                    return Damaged;
                if (bytes.Length <= stored)
                    return CutOff;
                for (int i = 0; i < count; i++)
                {
                    row[4 * x++ + channel] = bytes[1 + i % stored];
                }
                bytes = bytes[(1 + stored)..];
            }
        }

        return null;
    }
}
