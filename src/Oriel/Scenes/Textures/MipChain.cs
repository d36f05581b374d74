using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel;

internal enum TexelFormat
{
    Linear8,
    Srgb8,
    Half,
}

/// <summary>
/// An RGBA image and its mipmaps, laid out for upload to the GPU. Each level holds all its faces, one after the other.
/// </summary>
internal sealed class MipChain(TexelFormat format, int width, int height, byte[][] levels, int faces = 1)
{
    private const int Channels = 4;

    // A transparent texel keeps this weight, beside 255 for an opaque one, so that a transparent block has a colour.
    private const float MinTexelWeight = 0.01f;

    public TexelFormat Format => format;

    public int Width => width;

    public int Height => height;

    public byte[][] Levels => levels;

    public int Faces => faces;

    /// <summary>Builds the mipmaps of an 8-bit picture, with a box filter in linear light.</summary>
    /// <param name="picture">The first level.</param>
    /// <param name="srgb">Whether the colour channels are sRGB-encoded.</param>
    /// <param name="cutoff">
    /// The threshold of an alpha test, or 0 for none. With one, alpha in the smaller levels is coverage: the fraction
    /// of texels that pass the test. Mean alpha would sink below the threshold with distance, and hair would thin out.
    /// </param>
    public static MipChain Of(Picture picture, bool srgb, float cutoff = 0)
    {
        List<byte[]> levels = [picture.Bytes];
        int width = picture.Width;
        int height = picture.Height;
        while (width > 1 || height > 1)
        {
            // Only the first level is tested. The later ones hold coverage, which is averaged.
            float levelCutoff = levels.Count == 1 ? cutoff : 0;
            levels.Add(Halve(levels[^1], width, height, srgb, weighsByAlpha: cutoff > 0, levelCutoff));
            width = Math.Max(1, width / 2);
            height = Math.Max(1, height / 2);
        }

        var format = srgb ? TexelFormat.Srgb8 : TexelFormat.Linear8;
        return new MipChain(format, picture.Width, picture.Height, [.. levels]);
    }

    /// <summary>Builds the mipmaps of an HDR picture, as half floats.</summary>
    public static MipChain Of(RadiancePicture picture)
    {
        List<RadiancePicture> levels = [picture];
        while (levels[^1].Texels.Length > 1)
        {
            levels.Add(levels[^1].Halved());
        }

        byte[][] packed = [.. levels.Select(level => ToHalfFloats([level]))];
        return new MipChain(TexelFormat.Half, picture.Width, picture.Height, packed);
    }

    /// <summary>Packs the faces of one level as RGBA16F. Values too large for a half float are clamped.</summary>
    public static byte[] ToHalfFloats(RadiancePicture[] faces)
    {
        byte[] bytes = new byte[faces.Length * faces[0].Texels.Length * Channels * Unsafe.SizeOf<Half>()];
        var halves = MemoryMarshal.Cast<byte, Half>(bytes.AsSpan());
        int next = 0;
        foreach (var face in faces)
        {
            foreach (var texel in face.Texels)
            {
                var clamped = Vector3.Min(texel, new Vector3((float)Half.MaxValue));
                halves[next++] = (Half)clamped.X;
                halves[next++] = (Half)clamped.Y;
                halves[next++] = (Half)clamped.Z;
                halves[next++] = Half.One;
            }
        }

        return bytes;
    }

    /// <summary>
    /// Makes the next level. Weighting colour by alpha keeps the texels that an alpha test discards from bleeding into
    /// the visible ones as a fringe.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Halve(byte[] source, int width, int height, bool srgb, bool weighsByAlpha, float cutoff)
    {
        int halfWidth = Math.Max(1, width / 2);
        int halfHeight = Math.Max(1, height / 2);
        float[] decoded = [.. Enumerable.Range(0, 256).Select(code => srgb ? Srgb.Decode((byte)code) : code / 255f)];
        byte[] half = new byte[halfWidth * halfHeight * Channels];

        int next = 0;
        for (int y = 0; y < halfHeight; y++)
        {
            for (int x = 0; x < halfWidth; x++)
            {
                // Where the source has an odd size, the last row and column cover three texels.
                int left = 2 * x;
                int top = 2 * y;
                int right = x == halfWidth - 1 ? width : left + 2;
                int bottom = y == halfHeight - 1 ? height : top + 2;

                // W is the sum of the weights.
                var colorSum = Vector4.Zero;
                float alphaSum = 0;
                for (int row = top; row < bottom; row++)
                {
                    for (int column = left; column < right; column++)
                    {
                        int at = (row * width + column) * Channels;
                        float alpha = source[at + 3];
                        if (cutoff != 0)
                            alpha = alpha >= cutoff * 255 ? 255 : 0;

                        var color = new Vector4(
                            decoded[source[at]],
                            decoded[source[at + 1]],
                            decoded[source[at + 2]],
                            1
                        );
                        colorSum += color * (weighsByAlpha ? alpha + MinTexelWeight : 1);
                        alphaSum += alpha;
                    }
                }

                var mean = colorSum / colorSum.W;
                half[next++] = Encode(mean.X);
                half[next++] = Encode(mean.Y);
                half[next++] = Encode(mean.Z);
                half[next++] = (byte)MathF.Round(alphaSum / ((right - left) * (bottom - top)));
            }
        }

        return half;

        byte Encode(float value) => srgb ? Srgb.Encode(value) : (byte)MathF.Round(value * 255);
    }
}
