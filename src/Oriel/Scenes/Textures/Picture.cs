namespace Oriel;

/// <summary>
/// An 8-bit RGBA image in CPU memory, with the top row first. Colour is sRGB-encoded, and alpha is straight (not
/// premultiplied).
/// </summary>
public sealed partial class Picture
{
    /// <summary>Makes a fully transparent picture of a size in pixels.</summary>
    public Picture(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Width = width;
        Height = height;
        Bytes = new byte[checked(width * height * 4)];
    }

    /// <summary>The width, in pixels.</summary>
    public int Width { get; }

    /// <summary>The height, in pixels.</summary>
    public int Height { get; }

    /// <summary>
    /// The pixels, as four bytes each (R, G, B, A), with no padding between rows. A picture that is used as a texture
    /// is read once, when it is first drawn.
    /// </summary>
    public Span<byte> Pixels => Bytes;

    internal byte[] Bytes { get; }

    /// <summary>The four bytes (R, G, B, A) of one pixel. (0, 0) is the top left pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the picture.</exception>
    public Span<byte> this[int x, int y]
    {
        get
        {
            if ((uint)x >= Width || (uint)y >= Height)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(x),
                    $"({x}, {y}) is outside the {Width}x{Height} picture."
                );
            }
            return Bytes.AsSpan((y * Width + x) * 4, 4);
        }
    }

    internal void SetLinear(int x, int y, Vector3 color, float alpha = 1)
    {
        var pixel = this[x, y];
        pixel[0] = Srgb.Encode(color.X);
        pixel[1] = Srgb.Encode(color.Y);
        pixel[2] = Srgb.Encode(color.Z);
        pixel[3] = (byte)(Math.Clamp(alpha, 0, 1) * 255 + 0.5f);
    }

    internal Vector4 GetLinear(int x, int y)
    {
        var pixel = this[x, y];
        return new Vector4(Srgb.Decode(pixel[0]), Srgb.Decode(pixel[1]), Srgb.Decode(pixel[2]), pixel[3] / 255f);
    }
}
