namespace Oriel;

/// <summary>An 8-bit RGBA picture with straight alpha, top row first. Colour is sRGB-encoded.</summary>
public sealed partial class Picture
{
    /// <summary>Makes a transparent picture.</summary>
    public Picture(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Width = width;
        Height = height;
        Bytes = new byte[checked(width * height * 4)];
    }

    /// <summary>In pixels.</summary>
    public int Width { get; }

    /// <summary>In pixels.</summary>
    public int Height { get; }

    /// <summary>
    /// Four bytes a pixel, with no padding. A picture in use as a texture is read once, when it is first drawn.
    /// </summary>
    public Span<byte> Pixels => Bytes;

    internal byte[] Bytes { get; }

    /// <summary>The four bytes of one pixel.</summary>
    public Span<byte> this[int x, int y] =>
        (uint)x < Width && (uint)y < Height
            ? Bytes.AsSpan((y * Width + x) * 4, 4)
            : throw new ArgumentOutOfRangeException(nameof(x), $"({x}, {y}) is outside the {Width}x{Height} picture.");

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
