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
/// An RGBA image and its mip maps, as the GPU takes them. Each level has all its faces, one after the other.
/// </summary>
internal sealed class MipChain(TexelFormat format, int width, int height, byte[][] levels, int faces = 1)
{
    public TexelFormat Format => format;

    public int Width => width;

    public int Height => height;

    public byte[][] Levels => levels;

    public int Faces => faces;

    /// <summary>
    /// Above 0, <paramref name="cutoff"/> makes the alpha of every level but the first the share of texels that reach
    /// it. A mean of alpha would sink below the cutoff with distance, and hair would thin out.
    /// </summary>
    public static MipChain Of(Picture picture, bool srgb, float cutoff = 0)
    {
        List<byte[]> levels = [picture.Bytes];
        for (
            int width = picture.Width, height = picture.Height;
            width > 1 || height > 1;
            (width, height) = (Math.Max(1, width / 2), Math.Max(1, height / 2))
        )
        {
            levels.Add(Halve(levels[^1], width, height, srgb, cutoff > 0, levels.Count == 1 ? cutoff : 0));
        }
        return new MipChain(srgb ? TexelFormat.Srgb8 : TexelFormat.Linear8, picture.Width, picture.Height, [.. levels]);
    }

    public static MipChain Of(RadiancePicture picture)
    {
        List<RadiancePicture> levels = [picture];
        while (levels[^1].Texels.Length > 1)
        {
            levels.Add(levels[^1].Halved());
        }
        return new MipChain(
            TexelFormat.Half,
            picture.Width,
            picture.Height,
            [.. levels.Select(level => ToHalves([level]))]
        );
    }

    public static byte[] ToHalves(RadiancePicture[] faces)
    {
        byte[] bytes = new byte[faces.Length * faces[0].Texels.Length * 8];
        var halves = MemoryMarshal.Cast<byte, Half>(bytes.AsSpan());
        int next = 0;
        foreach (var face in faces)
        {
            foreach (var texel in face.Texels)
            {
                var held = Vector3.Min(texel, new Vector3((float)Half.MaxValue));
                halves[next++] = (Half)held.X;
                halves[next++] = (Half)held.Y;
                halves[next++] = (Half)held.Z;
                halves[next++] = Half.One;
            }
        }

        return bytes;
    }

    /// <summary>What a cut-out drops has no say in the colour, which would otherwise gain a fringe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Halve(byte[] source, int width, int height, bool srgb, bool weighsByAlpha, float cutoff)
    {
        int halfWidth = Math.Max(1, width / 2);
        int halfHeight = Math.Max(1, height / 2);
        float[] decoded = [.. Enumerable.Range(0, 256).Select(code => srgb ? Srgb.Decode((byte)code) : code / 255f)];
        byte[] half = new byte[halfWidth * halfHeight * 4];
        for (int y = 0, next = 0; y < halfHeight; y++)
        {
            for (int x = 0; x < halfWidth; x++)
            {
                // The last row and column take in the odd one.
                int right = x == halfWidth - 1 ? width : 2 * x + 2;
                int bottom = y == halfHeight - 1 ? height : 2 * y + 2;
                var sum = Vector4.Zero;
                float alphas = 0;
                for (int row = 2 * y; row < bottom; row++)
                {
                    for (int at = (row * width + 2 * x) * 4; at < (row * width + right) * 4; at += 4)
                    {
                        float alpha =
                            cutoff == 0 ? source[at + 3]
                            : source[at + 3] >= cutoff * 255 ? 255
                            : 0;
                        sum +=
                            new Vector4(decoded[source[at]], decoded[source[at + 1]], decoded[source[at + 2]], 1)
                            * (weighsByAlpha ? alpha + 0.01f : 1);
                        alphas += alpha;
                    }
                }

                sum /= sum.W;
                half[next++] = Encode(sum.X);
                half[next++] = Encode(sum.Y);
                half[next++] = Encode(sum.Z);
                half[next++] = (byte)MathF.Round(alphas / ((right - 2 * x) * (bottom - 2 * y)));
            }
        }

        return half;

        byte Encode(float value) => srgb ? Srgb.Encode(value) : (byte)MathF.Round(value * 255);
    }
}
